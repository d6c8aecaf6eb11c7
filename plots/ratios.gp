# Columns: label, ratio, low, high, text. Bars start at 1, so a slowdown points down.
set logscale y
set yrange [least < 1 ? least / 1.3 : 1 : most * (most / least) ** 0.12 * 1.1]
set xrange [-0.6 : |colours| - 0.4]
if (most / least < 300) {
    set ytics (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500)
}
set format y '%g×'
set xtics scale 0
set ylabel y_label.' (log scale)'
set grid ytics linestyle 100
set style arrow 1 heads size screen 0.007, 90 fixed linecolor rgb 'black'
unset key
unset bmargin

plot data using 0:2:($0 - 0.32):($0 + 0.32):(1):2:(colours[int($0) + 1]):xtic(1) \
         with boxxyerror linecolor rgb variable, \
     1 linecolor rgb '#444444', \
     data using 0:3:(0):($4 - $3) with vectors arrowstyle 1, \
     data using 0:($4 > 1 ? $4 : 1):5 with labels offset 0, 0.7

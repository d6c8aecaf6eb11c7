# A block for each series. Columns: x, ratio, low, high, group. Bars start at 1, so a slowdown points
# down, and a cross stands where there is no ratio.
set logscale y
set yrange [least < 1 ? least / 1.15 : 1 : most * 1.15]
set xrange [-0.55 : |groups| - 0.45]
if (most / least < 300) {
    set ytics (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500)
}
if (most / least < 4) { set ytics add (0.3, 0.7, 1.5, 3) }
if (most / least < 1.5) { set ytics add (0.8, 0.9, 1.1, 1.2, 1.3) }
set format y '%g×'
set xtics ('' -1) scale 0
set for [g = 1:|groups|] xtics add (groups[g] g - 1)
if (slant) {
    set xtics rotate by 45 right
    set lmargin (0.75 * slant - 1 > 10 ? 0.75 * slant - 1 : 10)
}
if (printed) { set bmargin 2.2 + 0.34 * slant + key_lines }
set ylabel 'speedup (log scale)'
set grid ytics linestyle 100

# gnuplot looks at the first turn of a loop even if it has none.
own(s) = s > |names| ? |names| : s
box = '1:2:($1 - step / 2):($1 + step / 2):(1):2'
plot for [s = 1:solid] data index s - 1 using @box \
         with boxxyerror linecolor rgb colours[s] title names[s], \
     for [s = solid + 1:|names|] data index s - 1 using @box \
         with boxxyerror linecolor rgb colours[own(s)] \
         fillstyle pattern patterns[own(s)] border rgb 'black' title names[own(s)], \
     1 linecolor rgb '#444444' notitle, \
     data using 1:3:(0):($4 - $3) with vectors @whisker linecolor rgb 'black' notitle, \
     data using 1:(1):(strcol(2) eq '?' ? '×' : '') with labels offset 0, 0.5 notitle

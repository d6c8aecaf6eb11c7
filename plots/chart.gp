# A block for each series. Columns: x, y, and whether the point gets a symbol.
if (x_log) { set logscale x }
if (y_log) { set logscale y }
shifted(x, s) = x + x_shift * (s - (|names| + 1) / 2.0)
set xrange [shifted(x_least, 1) : shifted(x_most, |names|)]
set yrange [y_least : y_most]
if (x_log && x_most / x_least < 100) {
    set xtics (1e-9)
    set for [e = -3:9] for [m in '1 2 5'] xtics add (m * 10.0 ** e)
}
if (y_log && y_most / y_least < 100) {
    set ytics (1e-9)
    set for [e = -3:9] for [m in '1 2 5'] ytics add (m * 10.0 ** e)
}
if (x_ticks ne '') {
    set xtics ('' 1e-9)
    set for [tick in x_ticks] xtics add (tick real(tick))
}
set format xy '%g'
set xlabel x_label
set ylabel y_label
set grid xtics ytics linestyle 100
set key outside right top samplen 2 reverse Left spacing 1.15

plot for [s = 1:|names|] data index s - 1 using (shifted($1, s)):2 \
         with lines linewidth 1.7 linecolor rgb colours[s] notitle, \
     for [s = 1:|names|] data index s - 1 using (shifted($1, s)):($3 > 0 ? $2 : NaN) \
         with points pointtype symbols[s] pointsize 0.8 linewidth 1.5 linecolor rgb colours[s] \
         title names[s], \
     for [once = 1:(guide ne '')] data index |names| using 1:2 \
         with steps dashtype 2 linecolor rgb '#888888' title guide, \
     for [once = 1:diagonal] x with lines dashtype 2 linecolor rgb '#888888' title 'ideal'

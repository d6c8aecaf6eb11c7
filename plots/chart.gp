# A block for each series. Columns: x, y, whether the point gets a symbol, and the intervals of y and x.
if (x_log) { set logscale x }
if (y_log) { set logscale y }
shift(s) = x_shift * (s - (series_count + 1) / 2.0)
shifted(x, s) = x_log ? x * exp(shift(s)) : x + shift(s)
set xrange [shifted(x_least, 1) : shifted(x_most, series_count)]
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
dashes(s) = printed ? (s - 1) % 5 + 1 : 1

plot for [s = 1:series_count] data index s - 1 using (shifted($1, s)):2 \
         with lines linewidth 1.7 dashtype dashes(s) linecolor rgb colours[s] notitle, \
     for [s = 1:series_count] data index s - 1 using (shifted($1, s)):($3 > 0 ? $2 : NaN) \
         with points pointtype symbols[s] pointsize 0.8 linewidth 1.5 linecolor rgb colours[s] \
         title names[s], \
     for [once = 1:guide] data index series_count using 1:2 \
         with steps dashtype 2 linecolor rgb '#888888' title names[|names|], \
     for [once = 1:diagonal] x \
         with lines dashtype 2 linecolor rgb '#888888' title names[|names|], \
     for [s = 1:series_count * y_intervals] data index s - 1 using (shifted($1, s)):4:(0):($5 - $4) \
         with vectors @whisker linecolor rgb colours[s] notitle, \
     for [s = 1:series_count * x_intervals] data index s - 1 using 6:2:($7 - $6):(0) \
         with vectors @whisker linecolor rgb colours[s] notitle

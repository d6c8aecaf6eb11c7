# Columns: label, the total as text, the time of each phase, and the total's interval.
up_to(phase) = sum [i = 1:phase] column(2 + i)
low = |names| + 3
high = |names| + 4
narrow = width < 500

set xrange [0 : longest * (narrow ? 1.4 : 1.17)]
set yrange [bar_count - 0.4 : -0.6]
set ytics scale 0
set xlabel x_label
decade = 10.0 ** floor(log10(longest))
if (narrow) { set xtics decade * (longest > 3 * decade ? 2 : 1) }
set grid xtics linestyle 100
if (|names| == 1) { unset key; unset bmargin }

plot for [s = 1:|names|] data \
         using (0):0:(up_to(s - 1)):(up_to(s)):($0 - 0.35):($0 + 0.35):ytic(1) \
         with boxxyerror linecolor rgb colours[s] title names[s], \
     data using low:0:(column(high) - column(low)):(0) \
         with vectors @whisker linecolor rgb 'black' notitle, \
     data using high:0:2 with labels left offset 0.6, 0 notitle

# Columns: label, the total as text, then the time of each phase.
up_to(phase) = sum [i = 1:phase] column(2 + i)

set xrange [0 : longest * 1.17]
set yrange [bar_count - 0.4 : -0.6]
set ytics scale 0
set xlabel x_label
set grid xtics linestyle 100
set key outside right top samplen 1.5 reverse Left spacing 1.15
if (|names| == 1) { unset key }

plot for [p = 1:|names|] data \
         using (0):0:(up_to(p - 1)):(up_to(p)):($0 - 0.35):($0 + 0.35):ytic(1) \
         with boxxyerror linecolor rgb colours[p] title names[p], \
     data using (up_to(|names|)):0:2 with labels left offset 0.6, 0 notitle

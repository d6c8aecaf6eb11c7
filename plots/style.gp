# To restyle a plot, edit this file and run gnuplot on it in its folder.
# gnuplot -e "format='pdf'" FILE.gp gives a PDF, and 'png' a PNG.
set encoding utf8
if (!exists("format")) { format = 'svg' }
if (!exists("height")) { height = 400 }
width = 680
if (format eq 'pdf') {
    set terminal pdfcairo size width / 120.0, height / 120.0 font 'Helvetica,10' noenhanced
} else {
    if (format eq 'png') {
        set terminal pngcairo size 2 * width, 2 * height font 'Helvetica,10' noenhanced \
            fontscale 2 linewidth 2 pointscale 2
    } else {
        set terminal svg size width, height dynamic font 'Helvetica,13' noenhanced background 'white'
    }
}
if (!exists("target")) { target = name.'.'.format }
set output target
data = name.'.dat'

set title heading
set border 3 linecolor rgb '#444444'
set tics nomirror out scale 0.6, 0.3
set style line 100 linecolor rgb '#e2e2e2' linewidth 1 dashtype solid
set style fill solid 1.0 noborder

# To restyle a plot, edit this file and run gnuplot on it in its folder.
# gnuplot -e "format='pdf'" FILE.gp gives a PDF, and 'png' a PNG.
set encoding utf8
if (!exists("format")) { format = 'svg' }
# The width and the height are in pixels, of which the text has 13. In print that is 8 points.
per_inch = printed ? 72.27 * 13 / 8 : 120.0
if (format eq 'pdf') {
    set terminal pdfcairo size width / per_inch, height / per_inch noenhanced \
        font (printed ? 'Helvetica,8' : 'Helvetica,10') fontscale (printed ? 0.75 : 0.5) \
        linewidth (printed ? 0.7 : 1) pointscale (printed ? 0.6 : 1)
} else {
    if (format eq 'png') {
        set terminal pngcairo size int(2 * width), 2 * height font 'Helvetica,10' noenhanced \
            fontscale 2 linewidth 2 pointscale 2
    } else {
        set terminal svg size int(width), height dynamic font 'Helvetica,13' noenhanced \
            background 'white'
    }
}
if (!exists("target")) { target = name.'.'.format }
set output target
data = name.'.dat'

set border 3 linecolor rgb '#444444'
set tics nomirror out scale 0.6, 0.3
set style line 100 linecolor rgb '#e2e2e2' linewidth 1 dashtype solid
set style fill solid 1.0 noborder
if (printed) { set style fill solid 1.0 border rgb 'black' }
whisker = sprintf('heads size screen %g, 90 fixed', 2.5 / width)
if (printed) {
    set key at screen 0.5, 0.005 center bottom vertical maxrows (key_lines > 0 ? key_lines : 1) \
        samplen 2 reverse Left
    set bmargin 3.6 + key_lines
} else {
    set title heading
    set key outside right top samplen 2 reverse Left spacing 1.15
}

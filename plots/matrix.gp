# The data is a grid of cells, each with the number of bits in its count of edges.
set size square
set xrange [-0.5 : side - 0.5]
set yrange [side - 0.5 : -0.5]
set border 15
unset xtics
unset ytics
set xlabel 'vertices, in this order'
set palette defined (0 'white', 0.01 '#deebf7', 0.5 '#4292c6', 1 '#08306b')
set cbrange [0 : most]
set cbtics ('0' 0)
set for [bits = 1:most:2] cbtics add (sprintf('%d', 2 ** (bits - 1)) bits)
set cblabel 'edges in a cell, at least'
unset key

plot data matrix with image

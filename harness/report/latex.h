// Text and tables for LaTeX.
#pragma once

#include "harness/report/document.h"

// For print, it also lets long words break, and spells out what pdflatex has no letter for.
const char *escape_latex(const char *text, bool for_print);

// In points, at least what the text takes at the size of print in Computer Modern, which is wider
// than Times.
double printed_width(const char *text);

// The lines that it takes at that width, at most.
size_t count_printed_lines(const char *text, double width);

// A booktabs tabular of the rows from `first` up to `end`. With `widths`, it is for print, and a
// cell that is wider than its column is wrapped.
const char *format_tabular(const table *grid, size_t first, size_t end, const double *widths);

// Makes a table fit a printed page, at one size of type.
#pragma once

#include "harness/report/document.h"

// In points.
static const double LINE_HEIGHT = 9.6;

// LaTeX for each of its pieces, which are within that width and height. Long cells are wrapped,
// columns that are left over go below the others, and rows go on in the next piece.
strings fit_table(const table *grid, double width, double height);

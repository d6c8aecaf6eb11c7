// Where a dense matrix in text has its labels.
#pragma once

#include "common/read/detect/sample.h"

typedef struct {
    size_t top;   // the first row below any title
    bool columns; // that row has labels
    bool rows;    // each row of values starts with one
    bool corner;  // and so the row of labels starts with a cell that is none
} wg_matrix_labels;

// The sample has a row.
wg_matrix_labels wg_find_matrix_labels(const wg_sample *sample, wg_header header);

// Takes numbers, TRUE and FALSE, and as 0 what stands for no edge: an empty cell, a dash, infinity.
bool wg_parse_entry(wg_field cell, char decimal_mark, double *value);

// Cells that stand for something other than a vertex or a number.
#pragma once

#include "common/read/parse/fields.h"

// What R, pandas, SQL and spreadsheets write for a value that is not there, such as NA.
bool wg_marks_missing(wg_field field);

// Whether a spreadsheet has written an error such as #REF! in place of the value.
static inline bool wg_is_failed_cell(wg_field field) {
    return field.size && *field.begin == '#' &&
           wg_is_error_value(field.begin, field.begin + field.size);
}

#define WG_FAILED_CELL "is a spreadsheet's error, and no vertex; mend its formula and export again"

// Whether it is what a spreadsheet writes before a row of sums, such as "Grand Total".
bool wg_labels_sums(wg_field field);

// An entry of a matrix: numbers, TRUE and FALSE, and as 0 what stands for no edge: an empty cell, a
// dash, infinity.
bool wg_parse_entry(wg_field cell, char decimal_mark, double *value);

// Takes the next key and value of a dictionary such as {'weight': 2.5}, off the front of `rest`.
// The value of np.float64(2.5) is 2.5.
bool wg_next_attribute(wg_field *rest, wg_field *key, wg_field *value);

// Cells that stand for something other than a vertex or a number.
#pragma once

#include "common/read/parse/fields.h"

// What R, pandas, SQL and spreadsheets write for a value that is not there, such as NA.
bool wg_marks_missing(wg_field field);

// Whether it is what a spreadsheet writes before a row of sums, such as "Grand Total".
bool wg_labels_sums(wg_field field);

typedef enum { WG_NO_DIRECTION, WG_FORWARD, WG_BACKWARD, WG_BOTH_WAYS } wg_direction;

// Of an arrow, or of a word in Gephi's Type column.
wg_direction wg_direction_of(wg_field field);

// Takes the next key and value of a dictionary such as {'weight': 2.5}, off the front of `rest`.
// The value of np.float64(2.5) is 2.5.
bool wg_next_attribute(wg_field *rest, wg_field *key, wg_field *value);

// Ratios of rows' times. Rows of one sitting took turns. Those of two are compared through a row
// that was measured in both, since the machine may have drifted in between.
#pragma once

#include "harness/results/results.h"

// How many times as fast the second is, like with like.
estimate speedup_over(const result_row *before, const result_row *after);

// By the medians, unless the rounds that they share clearly say otherwise.
bool is_faster(const result_row *row, const result_row *other);

// The row as it was measured in the other's sitting, or else as it is.
const result_row *as_met_by(const result_row *row, const result_row *other);

// A sentence's end that says how the row is compared with one of another sitting, or NULL.
const char *describe_bridge(const result_row *row, const result_row *other);

// Where the run keeps the times of the reference job that was run beside the row.
const char *reference_key(const char *dataset, int sitting_number);

bool has_same_code(strings a, strings b);

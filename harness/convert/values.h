// What a kernel found for each vertex.
#pragma once

#include "harness/support/lines.h"

typedef struct {
    const char *name;
    // One of these.
    const uint64_t *counts;
    const wg_vertex *labels;
    const double *reals;
} value_column;

typedef struct {
    value_column *items;
    size_t count;
} value_columns;

static inline void put_value(line_buffer *line, const value_column *column, size_t index) {
    if (column->reals)
        put_real(line, column->reals[index]);
    else
        put_integer(line, column->counts ? column->counts[index] : column->labels[index]);
}

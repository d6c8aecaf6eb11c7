// What a kernel found for each vertex or edge.
#pragma once

#include "harness/support/lines.h"
#include "wedge/result.h"

typedef struct {
    const wg_values *items;
    size_t count;
    bool per_edge;
} value_columns;

// A vertex comes out as its number.
static inline void put_value(line_buffer *line, const wg_values *column, size_t index) {
    if (column->type == WG_COUNT)
        put_integer(line, ((const uint64_t *)column->items)[index]);
    else
        put_real(line, wg_item_number(column, index));
}

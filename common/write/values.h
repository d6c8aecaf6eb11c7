// What a kernel found for each vertex or edge.
#pragma once

#include "common/write/lines.h"
#include "wedge/result.h"

typedef struct {
    const wg_values *items;
    size_t count;
    bool per_edge;
} wg_value_columns;

// A vertex comes out as its number.
static inline void wg_put_value(wg_line_buffer *line, const wg_values *column, size_t index) {
    if (column->type == WG_COUNT)
        wg_put_integer(line, ((const uint64_t *)column->items)[index]);
    else
        wg_put_real(line, wg_item_number(column, index));
}

#include "variants/triangles/blocks/block.h"

#include "common/bits.h"
#include "common/dispatch.h"
#include "common/sort/sort.h"

enum {
    LOOKAHEAD = 64,        // arcs between asking for a cache line and using it
    CACHED_ROWS = 1 << 16, // for up to so many, that is not worth it
};

// The offset of the row of an arc to come, or else any.
static inline uint64_t *offset_ahead(const wg_block *rows, const wg_arc *arcs, size_t index,
                                     size_t count) {
    return rows->offsets +
           wg_min(arcs[wg_min(index, count - 1)].from - rows->first_row, rows->row_count);
}

void wg_count_filed(const wg_block *rows, const wg_arc *arcs, size_t count) {
    const wg_block own = *rows;
    bool large = own.row_count > CACHED_ROWS;
    for (size_t i = 0; i < count; i++) {
        if (large)
            __builtin_prefetch(offset_ahead(&own, arcs, i + LOOKAHEAD, count), 1, 2);
        if (arcs[i].from - own.first_row < own.row_count)
            own.offsets[arcs[i].from - own.first_row]++;
    }
}

void wg_place_filed(const wg_block *rows, const wg_arc *arcs, size_t count) {
    const wg_block own = *rows;
    bool large = own.row_count > CACHED_ROWS;
    for (size_t i = 0; i < count; i++) {
        if (large) {
            __builtin_prefetch(offset_ahead(&own, arcs, i + 2 * (size_t)LOOKAHEAD, count), 1, 2);
            __builtin_prefetch(own.entries + *offset_ahead(&own, arcs, i + LOOKAHEAD, count), 1, 2);
        }
        if (arcs[i].from - own.first_row < own.row_count)
            own.entries[own.offsets[arcs[i].from - own.first_row]++] = arcs[i].to;
    }
}

// Sorted, the arcs of one edge lie together, those that pointed the other way last.
void wg_clean_block(const wg_block *rows, bool mutual_only, wg_isa isa) {
    wg_row_sorter *sort = WG_FOR_ISA(isa, wg_sort_row);
    wg_vertex *entries = rows->entries;
    uint64_t kept = 0;
    for (uint64_t row = 0, at = 0; row < rows->row_count; row++) {
        uint64_t end = rows->offsets[row];
        rows->offsets[row] = kept;
        if (end - at > 1)
            sort(entries + at, (uint32_t)(end - at));
        for (uint32_t before = UINT32_MAX; at < end; at++) {
            uint32_t change = entries[at] ^ before;
            before = entries[at];
            entries[kept] = before >> 1;
            kept += mutual_only ? change == 1 : change > 1;
        }
    }
    rows->offsets[rows->row_count] = kept;
}

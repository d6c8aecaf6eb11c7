// The levels of the `simd-merge` variant.
#pragma once

#include "common/bits.h"
#include "wedge/oriented.h"

uint64_t wg_merge_blocks_scalar(const wg_dag *dag, wg_vertex u, void *scratch);
uint64_t wg_merge_blocks_avx2(const wg_dag *dag, wg_vertex u, void *scratch);
uint64_t wg_merge_blocks_avx512(const wg_dag *dag, wg_vertex u, void *scratch);

uint64_t wg_intersect_scalar(wg_list a, wg_list b);
uint64_t wg_intersect_avx2(wg_list a, wg_list b);
uint64_t wg_intersect_avx512(wg_list a, wg_list b);

// Merges blocks of `a_width` and `b_width` vertices. `match` counts what two blocks share.
static inline uint64_t wg_merge_in_blocks(wg_list a, wg_list b, uint32_t a_width, uint32_t b_width,
                                          wg_intersector *match) {
    uint64_t shared = 0;
    for (uint32_t i = 0, j = 0; i < a.count && j < b.count;) {
        wg_list x = {a.items + i, (uint32_t)wg_min(a.count - i, a_width)};
        wg_list y = {b.items + j, (uint32_t)wg_min(b.count - j, b_width)};
        shared += match(x, y);
        wg_vertex x_last = x.items[x.count - 1];
        wg_vertex y_last = y.items[y.count - 1];
        i += (x_last <= y_last) * a_width;
        j += (y_last <= x_last) * b_width;
    }
    return shared;
}

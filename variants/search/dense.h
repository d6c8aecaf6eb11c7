// What search.c and dense.c share.
#pragma once

#include "variants/search/search.h"

// Arcs of each vertex that a bottom-up step tries without a branch.
enum { WG_FIRST_TRIES = 4 };

// Of a bitmap: whole cache lines, with at least one spare bit.
static inline size_t wg_search_words(wg_vertex vertex_count) {
    enum { LINE_WORDS = WG_CACHE_LINE / sizeof(uint32_t) };
    return ((size_t)vertex_count / (32 * LINE_WORDS) + 1) * LINE_WORDS;
}

// The place of the first visited neighbour from `first` on, or the row's length.
static inline uint32_t wg_find_visited(wg_list row, uint32_t first, const uint32_t *visited) {
    while (first < row.count && !wg_bit_test(visited, row.items[first]))
        first++;
    return first;
}

static inline void wg_label_found(const wg_search *search, wg_list found) {
    uint32_t *hops = search->hops;
    const uint32_t depth = search->depth;
    for (size_t i = 0; hops && i < found.count; i++)
        hops[found.items[i]] = depth;
}

// These append the next level to the queue, at `level_start`.
void wg_mark_top_down(wg_search *search, wg_list level, uint64_t arcs);
void wg_mark_bottom_up(wg_search *search);

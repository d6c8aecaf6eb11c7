// The loop of the flat counter. Rows of three or four entries would mispredict every loop over
// them, so it first lists the pairs of lower neighbours for many vertices, then checks the list;
// neither step branches on a short row's length.
//
// The including file supplies LANES, more than WG_FEW, and:
//   list_pairs     writes WG_PAIR_SLOTS pairs from the row's first entries, and returns how many of
//                  its first LANES entries are below u
//   short_row_has  for rows of up to LANES entries
#pragma once

#include "variants/triangles/tuned/loops.h"
#include "wedge/oriented.h"

// Vertices whose pairs, at their most, fit an L1 cache.
enum { PAIR_BATCH = 128 };

static uint64_t count_at_crowded(const wg_graph *graph, wg_vertex u) {
    wg_list row = wg_neighbours(graph, u);
    uint64_t count = 0;
    for (uint32_t i = 1; i < row.count && row.items[i] < u; i++)
        count += wg_count_by_galloping((wg_list){row.items, i}, wg_neighbours(graph, row.items[i]));
    return count;
}

static inline bool row_has(wg_list row, wg_vertex v) {
    if (__builtin_expect(row.count <= LANES, 1))
        return short_row_has(row, v);
    return row.items[wg_count_below((wg_list){row.items, row.count - 1}, v)] == v;
}

static bool flat(const wg_graph *shared, wg_vertex first, wg_vertex end, uint32_t most_lower,
                 uint64_t *total) {
    // A copy, which the vector stores cannot alias.
    const wg_graph graph = {.offsets = shared->offsets, .neighbours = shared->neighbours};
    wg_vertex firsts[PAIR_BATCH * WG_PAIR_SLOTS];
    wg_vertex seconds[PAIR_BATCH * WG_PAIR_SLOTS];
    uint64_t count = 0;
    for (wg_vertex u = first; u < end;) {
        uint32_t pairs = 0;
        for (uint64_t stop = wg_min(u + PAIR_BATCH, end); u < stop; u++) {
            uint32_t lower =
                list_pairs(wg_neighbours(&graph, u), u, firsts + pairs, seconds + pairs);
            if (__builtin_expect(lower <= WG_FEW, 1))
                pairs += lower * (lower - 1) / 2;
            else if (wg_count_below(wg_neighbours(&graph, u), u) <= most_lower)
                count += count_at_crowded(shared, u);
            else
                return false;
        }
        for (uint32_t i = 0; i < pairs; i++)
            count += row_has(wg_neighbours(&graph, seconds[i]), firsts[i]);
    }
    *total += count;
    return true;
}

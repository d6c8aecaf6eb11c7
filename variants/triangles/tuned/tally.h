// The tuned counter, crediting each triangle to its vertices or to its edges.
#pragma once

#include "variants/triangles/tuned/split.h"

// An edge goes by its place in split->entries, among the lower neighbours of its higher end.
static inline uint64_t wg_edge_place(const wg_split_graph *split, wg_vertex u, wg_vertex v) {
    wg_vertex higher = split->rank[u] > split->rank[v] ? u : v;
    return split->graph->offsets[higher] +
           wg_count_below(wg_lower_ranks(split, higher), split->rank[u ^ v ^ higher]);
}

// Both return the number of triangles, and note a lack of memory in the split graph's pool.

// Fills in each vertex's count. A triangle counts twice at a vertex if the edge opposite it is
// flagged in `doubled`, which may be NULL.
uint64_t wg_tally_vertices(wg_split_graph *split, const bool *doubled, wg_run *run,
                           uint64_t *counts);

// Adds each edge's triangles to its support.
uint64_t wg_tally_edges(wg_split_graph *split, wg_run *run, uint32_t *supports);

// What the classic counters share: the graph renumbered by rank, in which a vertex keeps only its
// neighbours of lower rank, ascending. A triangle w < v < u then appears once, as v and w in the
// row of u and w in the row of v.
#pragma once

#include "wedge/triangles.h"

typedef struct {
    wg_vertex vertex_count;
    uint32_t longest_row;
    uint64_t *offsets;
    wg_vertex *entries;
    wg_pool pool;
} wg_dag;

static inline wg_list wg_dag_row(const wg_dag *dag, wg_vertex v) {
    return (wg_list){dag->entries + dag->offsets[v],
                     (uint32_t)(dag->offsets[v + 1] - dag->offsets[v])};
}

// Orients by degree, or by the ordering that the options name. Free the pool whatever this returns.
wg_status wg_orient(const wg_graph *graph, wg_run *run, wg_dag *dag);

typedef struct {
    // The bytes that each thread needs, zeroed at the start. May be NULL.
    size_t (*scratch_size)(const wg_dag *dag);
    // The triangles whose highest vertex is u.
    uint64_t (*count_at)(const wg_dag *dag, wg_vertex u, void *scratch);
} wg_row_counter;

// Orients the graph in the order phase, then sums the counter over all vertices in parallel.
wg_status wg_count_by_rows(const wg_graph *graph, wg_run *run, wg_row_counter counter,
                           wg_triangles *answer);

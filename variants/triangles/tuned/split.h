// The graph oriented without moving a row, so that the locality of the file's ids is kept and no
// pass is spent on sizes or on a transpose. Each row keeps its place and length, and is split:
//
//   ranks of the neighbours that rank lower, ascending | the other neighbours, as vertices
#pragma once

#include <omp.h>

#include "variants/triangles/tuned/loops.h"
#include "wedge/run.h"

// Work is shared out in runs of this many entries of the rows, so that a hub is cut like any other
// stretch and a task's buffers stay in the L1 or L2 cache.
enum { WG_TASK_ENTRIES = 4096 };

typedef struct {
    const wg_graph *graph;
    const wg_triangle_loops *loops;
    wg_vertex *rank;
    wg_vertex *entries;
    uint32_t *lower_counts;
    uint32_t longest_lower;
    uint64_t pair_count; // among the lower neighbours of each vertex: the probes to make
    size_t task_count;
    wg_vertex *task_rows; // the first row that starts in each task or later, and the end
    wg_pool pool;
} wg_split_graph;

// Free the pool whatever this returns.
wg_status wg_split_rows(const wg_graph *graph, wg_run *run, wg_split_graph *split);

static inline wg_list wg_lower_ranks(const wg_split_graph *split, wg_vertex v) {
    return (wg_list){split->entries + split->graph->offsets[v], split->lower_counts[v]};
}

// A pivot's row is marked in a bitmap of the thread's own, but only for pivots that rank below
// this, so that all the bitmaps together take at most half as much as the rows. The other pivots
// have no more neighbours than a sixteenth of the threads.
static inline wg_vertex wg_marked_ranks(const wg_graph *graph) {
    return (wg_vertex)wg_min(32 * graph->edge_count / (uint64_t)omp_get_max_threads(),
                             graph->vertex_count);
}

// One task's pivots, and for each the rows that hold it.
typedef struct {
    uint32_t pivot_count;
    wg_vertex pivots[WG_TASK_ENTRIES + 1];
    uint32_t starts[WG_TASK_ENTRIES + 1]; // in `vertices` and `rows`
    wg_vertex vertices[WG_TASK_ENTRIES + WG_PADDING / sizeof(wg_vertex)];
    const wg_vertex *rows[WG_TASK_ENTRIES + WG_ROW_LOOKAHEAD];
} wg_pivot_batch;

// Leaves out the pivots that rank below `first_rank` or have no lower neighbour.
void wg_collect_pivots(const wg_split_graph *split, size_t task, wg_vertex first_rank,
                       wg_pivot_batch *batch);

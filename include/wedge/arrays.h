// Graphs from arrays in memory.
#pragma once

#include "wedge/graph.h"
#include "wedge/run.h"

WG_BEGIN_API

// Both build the graph that wg_load would build from a file of these arcs, under the run's options.
// With options.input.undirected each arc stands for both directions. All the vertices from 0 to
// before `vertex_count` exist, and are their own ids. `weights` may be NULL, and counts only with
// options.weights. The arrays are copied. An end that is no vertex, a weight that is negative or
// not finite, or offsets that fall give WG_BAD_INPUT.

// `pairs` has the tail and the head of each arc in turn.
wg_status wg_graph_from_pairs(wg_vertex vertex_count, uint64_t arc_count, const wg_vertex *pairs,
                              const double *weights, wg_run *run, wg_graph *graph);

// The heads of the arcs out of v are at the positions from offsets[v] to before offsets[v + 1], in
// any order.
wg_status wg_graph_from_csr(wg_vertex vertex_count, const uint64_t *offsets, const wg_vertex *heads,
                            const double *weights, wg_run *run, wg_graph *graph);

WG_END_API

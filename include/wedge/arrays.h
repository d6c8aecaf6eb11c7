// Graphs from arrays in memory.
#pragma once

#include "wedge/graph.h"
#include "wedge/run.h"

WG_BEGIN_API

// These build the graph that wg_load would build from a file of these arcs, under the run's
// options. With options.input.undirected each arc stands for both directions. All the vertices from
// 0 to before `vertex_count` exist, and are their own ids. `weights` may be NULL, and counts only
// with options.weights. The arrays are copied. An end that is no vertex, a weight that is negative
// or not finite, or offsets that fall give WG_BAD_INPUT.

// `pairs` has the tail and the head of each arc in turn.
wg_status wg_graph_from_pairs(wg_vertex vertex_count, uint64_t arc_count, const wg_vertex *pairs,
                              const double *weights, wg_run *run, wg_graph *graph);

// The heads of the arcs out of v are at the positions from offsets[v] to before offsets[v + 1], in
// any order.
wg_status wg_graph_from_csr(wg_vertex vertex_count, const uint64_t *offsets, const wg_vertex *heads,
                            const double *weights, wg_run *run, wg_graph *graph);

typedef enum {
    WG_UINT32_ITEMS,
    WG_INT32_ITEMS,
    WG_INT64_ITEMS, // or unsigned ones
    WG_FLOAT_ITEMS, // for weights only, like the next
    WG_DOUBLE_ITEMS,
} wg_item_type;

// A column of another program's table.
typedef struct {
    const void *items;
    wg_item_type type;
    ptrdiff_t stride; // in items
} wg_array;

typedef struct {
    wg_vertex vertex_count;
    uint64_t arc_count;      // the length of the arrays
    const uint64_t *offsets; // as for wg_graph_from_csr; if NULL, `tails` has the tails
    wg_array tails, heads;
    wg_array weights; // its items may be NULL
    bool symmetric;   // they list each edge from both its ends, and only one of those is taken
} wg_arc_arrays;

wg_status wg_graph_from_arrays(const wg_arc_arrays *arrays, wg_run *run, wg_graph *graph);

typedef struct {
    // Each arc has a reverse of the same weight. It is told by a random hash of 64 bits.
    bool symmetric;
    bool ascending; // by tail and then by head, without repeats
    uint64_t zero_weights, unit_weights;
} wg_array_survey;

// Checks the arrays as wg_graph_from_arrays does, weights included, and tells what they hold.
wg_status wg_survey_arrays(const wg_arc_arrays *arrays, wg_run *run, wg_array_survey *survey);

WG_END_API

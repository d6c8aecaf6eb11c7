// The kernels that give each vertex a number: PageRank, and shortest paths from one source. Both
// follow LDBC Graphalytics, and need a graph built with options.directed.
#pragma once

#include "wedge/pregel.h"
#include "wedge/released.h"

WG_BEGIN_API

// A variant finds `of` zeroed and `source` set, and fills in `of` and for PageRank `rounds`.
typedef struct wg_scores {
    double *of;          // each vertex's rank, or its distance; infinity if it cannot be reached
    uint32_t rounds;     // pagerank
    wg_vertex source;    // sssp
    wg_superstep *trace; // of a vertex program, with options.trace
    uint32_t trace_count;
    wg_pool pool;
} wg_scores;

extern const wg_kernel wg_pagerank_kernel, wg_sssp_kernel;

// PageRank starts at 1/n. In each round a vertex passes this share of its rank evenly along its
// arcs, self-loop included, and every vertex gets an even part of the rest. The parameters
// `damping` and `personalize` change that.
#define WG_DAMPING 0.85

// options.iterations, or with a tolerance the rounds after which the change is bound to be below
// it.
uint32_t wg_most_rounds(const wg_options *options);

// The verifiers: serial pushing in long doubles, and Dijkstra's algorithm with a proof of its
// result.
wg_status wg_plain_pagerank(const wg_graph *graph, const wg_options *options, wg_scores *right,
                            wg_error *error);
wg_status wg_plain_sssp(const wg_graph *graph, const wg_options *options, wg_scores *right,
                        wg_error *error);

WG_END_API

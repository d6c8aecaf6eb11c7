// What the variants of PageRank share of the random walk.
#pragma once

#include <math.h>

#include "wedge/kernel.h"
#include "wedge/scores.h"

// The kernel's verifier.
wg_status wg_expect_ranks(const wg_graph *graph, const wg_options *options, wg_result *expected,
                          wg_error *error);
wg_status wg_verify_ranks(const wg_graph *graph, const wg_options *options,
                          const wg_result *expected, wg_result *found, wg_error *error);

static inline bool wg_is_weighted_walk(const wg_graph *graph, const wg_options *options) {
    return options->follow_weights && graph->weights;
}

// The sum of the weights of a vertex's arcs out. With 0 it is a sink. One that overflows is NaN, so
// that the ranks show it.
static inline double wg_strength(const wg_graph *graph, wg_vertex v) {
    double sum = wg_loop_weight(graph, v);
    for (uint64_t e = graph->offsets[v]; e < graph->offsets[v + 1]; e++)
        sum += wg_weight(graph, e);
    return isinf(sum) ? NAN : sum;
}

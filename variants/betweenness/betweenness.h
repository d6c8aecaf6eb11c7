// What the variants of betweenness share. A variant finds result->sources set, and adds each one's
// dependencies to the column.
#pragma once

#include "common/frontier.h"
#include "variants/search/heap.h"
#include "variants/search/sources.h"
#include "wedge/registry.h"

// A variant that lists these two gets a graph with weights only if they are the lengths. For edges,
// it adds to the entry of the arc that a path follows.
extern const wg_parameter wg_per_edge_parameter;
#define WG_BETWEENNESS_PARAMETERS &wg_by_weights_parameter, &wg_per_edge_parameter

static inline bool wg_scores_edges(const wg_options *options) {
    return wg_get_integer(options, &wg_per_edge_parameter);
}

// For a vertex that is reached only over arcs whose weights vanish in the sum.
static inline wg_status wg_refuse_vanishing(wg_error *error) {
    return wg_fail(error, WG_BAD_INPUT,
                   "some weights are too small beside the distances to change them in a double, so "
                   "the shortest paths cannot be counted");
}

// Adds the dependencies of result->sources, by another method than the variants'.
wg_status wg_plain_betweenness(const wg_graph *graph, bool per_edge, wg_result *result,
                               wg_error *error);

// The baseline's state. It takes its arrays from the pool at its first source.
typedef struct {
    bool per_edge;
    bool vanished; // as wg_refuse_vanishing has it
    struct wg_brandes_place *places;
    wg_vertex *queue;
    double *distances;
    wg_heap heap;
} wg_brandes;

// Adds one source's dependencies. A lack of memory is noted in the pool.
void wg_add_brandes(const wg_graph *graph, wg_vertex source, wg_brandes *state, wg_pool *pool,
                    double *scores);

// By weights, or for edges: each thread takes sources of its own.
wg_status wg_sum_over_tight_arcs(const wg_graph *graph, wg_run *run, wg_result *result);

static inline bool wg_needs_tight_arcs(const wg_graph *graph, const wg_options *options) {
    return graph->weights || wg_scores_edges(options);
}

// The tuned passes: with all threads on each level, or with each thread on sources of its own.
wg_status wg_sum_by_level(const wg_graph *graph, wg_run *run, wg_result *result);
wg_status wg_sum_by_source(const wg_graph *graph, wg_run *run, wg_result *result);

// What one thread of wg_sum_by_source takes for each vertex.
enum { WG_SEARCH_BYTES = 34 };

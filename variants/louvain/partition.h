// What all community variants share.
#pragma once

#include "wedge/louvain.h"

extern const wg_parameter wg_resolution_parameter, wg_objective_parameter, wg_seed_parameter,
    wg_hierarchy_parameter, wg_initial_parameter;

// The column then has the labels to start from. Otherwise each vertex has its own number there.
static inline bool wg_has_initial(const wg_options *options) {
    return wg_get_text(options, &wg_initial_parameter);
}

static inline double wg_resolution(const wg_options *options) {
    return wg_get_real(options, &wg_resolution_parameter);
}

// The constant Potts model (Traag, Van Dooren and Nesterov, 2011), in place of modularity: a
// community is worth its inner weight, less the resolution for each pair of its vertices.
static inline bool wg_optimises_cpm(const wg_options *options) {
    return wg_get_integer(options, &wg_objective_parameter) == 1;
}

// Twice the sum of that over the communities, as leidenalg has it. A lack of memory is noted in the
// pool.
double wg_cpm(const wg_graph *graph, const wg_vertex *labels, double resolution, wg_pool *pool);

// The kernel's verifier. It adds the count of communities that are not connected.
wg_status wg_verify_partition(const wg_graph *graph, const wg_options *options,
                              const wg_result *expected, wg_result *found, wg_error *error);

// With the self-loop counted twice.
double wg_weighted_degree(const wg_graph *graph, wg_vertex v);

// Twice the total weight.
double wg_total_volume(const wg_graph *graph);

// Renumbers labels below `count` from 0, in order of first appearance, and returns how many there
// are. A lack of memory is noted in the pool.
wg_vertex wg_number_labels(wg_vertex *labels, wg_vertex count, wg_pool *pool);

// The share of all weight that lies inside communities. A lack of memory is noted in the pool.
double wg_inner_share(const wg_graph *graph, const wg_vertex *labels, wg_pool *pool);

// Of the partition by labels below the number of vertices. A lack of memory is noted in the pool.
double wg_modularity(const wg_graph *graph, const wg_vertex *labels, double resolution,
                     wg_pool *pool);

// Adds a copy of the first column as a level of the hierarchy.
void wg_keep_level(const wg_graph *graph, wg_result *result);

// Does nothing without options.trace, or when the trace is full.
void wg_trace_sweep(wg_result *result, wg_sweep sweep);

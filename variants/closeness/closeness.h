// What the variants of closeness share. A variant finds result->sources set, and a graph that has
// weights only if they are the lengths.
#pragma once

#include "variants/search/sources.h"
#include "wedge/registry.h"

extern const wg_parameter wg_harmonic_parameter;

// Of the paths into one vertex.
typedef struct {
    double sum; // of their lengths, or with `harmonic` of the inverses
    uint32_t count;
} wg_arrivals;

// What a path of that length adds. As in NetworkX, one of length 0 has no inverse.
static inline double wg_term_of(double length, bool harmonic) {
    return !harmonic ? length : length > 0 ? 1 / length : 0;
}

static inline double wg_closeness_of(wg_arrivals paths, wg_vertex vertex_count, bool harmonic) {
    if (harmonic || paths.sum == 0)
        return paths.sum;
    return paths.count / paths.sum * (paths.count / (vertex_count - 1.0));
}

// One thread's part of the sources.
typedef struct {
    const wg_graph *graph;
    wg_run *run;
    bool harmonic;
    wg_list sources;
    uint32_t share, share_count; // it takes every so-many-th source or batch, from this one
    wg_arrivals *arrivals;
    wg_pool pool; // notes a lack of memory
} wg_closeness_share;

typedef void wg_share_search(wg_closeness_share *share);

// One source at a time, breadth-first or by Dijkstra's algorithm.
wg_share_search wg_search_one_by_one;

// Adds up the shares in order, so the scores are the same in every run with so many.
wg_status wg_sum_shares(const wg_graph *graph, wg_list sources, wg_share_search *search,
                        uint32_t share_count, wg_run *run, wg_result *result);

wg_status wg_sum_one_by_one(const wg_graph *graph, wg_run *run, wg_result *result);
wg_status wg_sum_in_batches(const wg_graph *graph, wg_run *run, wg_result *result);

// By source where every thread has some and their memory is small, and otherwise by level.
#include <omp.h>
#include <stdio.h>

#include "variants/betweenness/betweenness.h"

// The threads together may take as much as the graph does, or this much.
static const uint64_t SMALL_BYTES = 32 << 20;

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    if (wg_needs_tight_arcs(graph, &run->options)) {
        snprintf(run->choice, sizeof run->choice, "by-source");
        return wg_sum_over_tight_arcs(graph, run, result);
    }
    uint64_t threads = (uint64_t)omp_get_max_threads();
    uint64_t sources = result->sources.count;
    uint64_t graph_bytes =
        (graph->directed + 1U) * graph->offsets[graph->vertex_count] * sizeof(wg_vertex);
    // Sources differ too much in their work for a few to be shared evenly.
    enum { SOURCES_PER_THREAD = 8 };
    bool by_source =
        threads > 1 && sources >= SOURCES_PER_THREAD * threads &&
        threads * WG_SEARCH_BYTES * graph->vertex_count <= wg_max(graph_bytes, SMALL_BYTES);
    snprintf(run->choice, sizeof run->choice, by_source ? "by-source" : "by-level");
    return by_source ? wg_sum_by_source(graph, run, result) : wg_sum_by_level(graph, run, result);
}

const wg_variant wg_betweenness_auto = {
    .kernel = &wg_betweenness_kernel,
    .name = "auto",
    .summary = "by-source if there are many and the graph is small, or else by-level",
    .run.solve = solve,
    .parameters = WG_PARAMETERS(WG_BETWEENNESS_PARAMETERS),
};

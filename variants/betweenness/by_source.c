// Each thread searches from sources of its own, and never waits (Bader and Madduri, 2006). The
// memory grows with the threads.
#include "variants/betweenness/betweenness.h"

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    return wg_needs_tight_arcs(graph, &run->options) ? wg_sum_over_tight_arcs(graph, run, result)
                                                     : wg_sum_by_source(graph, run, result);
}

const wg_variant wg_betweenness_by_source = {
    .kernel = &wg_betweenness_kernel,
    .name = "by-source",
    .summary = "each thread takes sources of its own",
    .run.solve = solve,
    .parameters = WG_PARAMETERS(WG_BETWEENNESS_PARAMETERS),
};

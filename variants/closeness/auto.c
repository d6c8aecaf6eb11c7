// Searches share their work only where they meet on the same levels. With weights they do not, nor
// along a road that is far longer than it is wide.
#include <stdio.h>

#include "variants/closeness/closeness.h"
#include "variants/search/search.h"

// The levels of a search from the first source have so few vertices on average.
static bool is_thin(const wg_graph *graph, wg_vertex source) {
    enum { THIN = 8, LEVELS = 256 };
    wg_pool pool = {0};
    wg_search search = wg_new_search(graph, false, &pool);
    if (!pool.failed)
        wg_start_search(&search, source);
    while (!pool.failed && wg_current_level(&search).count && search.depth < LEVELS &&
           search.queue.count < THIN * LEVELS)
        wg_step_cheaply(&search);
    wg_pool_free(&pool);
    return search.depth >= LEVELS;
}

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    enum { FEW_SOURCES = 8 };
    bool apart = graph->weights || result->sources.count < FEW_SOURCES ||
                 is_thin(graph, *result->sources.items);
    snprintf(run->choice, sizeof run->choice, apart ? "by-source" : "multi-source");
    return apart ? wg_sum_one_by_one(graph, run, result) : wg_sum_in_batches(graph, run, result);
}

const wg_variant wg_closeness_auto = {
    .kernel = &wg_closeness_kernel,
    .name = "auto",
    .summary = "multi-source, or by-source for weights and long thin graphs",
    .run.solve = solve,
    .parameters = WG_PARAMETERS(&wg_by_weights_parameter),
};

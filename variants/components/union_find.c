// Every edge is united once, by compare-and-swap and with path halving (Anderson and Woll, 1991).
#include "variants/components/forest.h"

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    if (wg_needs_strong(graph, &run->options))
        return wg_decline_strong("union-find", &run->error);
    wg_start_forest(result->columns->items, graph->vertex_count);
    wg_unite_outside(graph, WG_NO_LABEL, run, result->columns->items);
    return WG_OK;
}

const wg_variant wg_components_union_find = {
    .kernel = &wg_components_kernel,
    .name = "union-find",
    .summary = "one pass over the edges, in a forest without locks",
    .run.solve = solve,
};

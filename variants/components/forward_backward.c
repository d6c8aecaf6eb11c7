// A vertex's strong component is what both a search along the arcs and one against them reach
// (Fleischer, Hendrickson and Pınar, 2000). That finds the giant one from a hub. Sources and sinks
// are components of their own, and one thread searches the rest (Slota et al., 2014).
#include <math.h>

#include "variants/components/components.h"
#include "variants/search/search.h"

static uint64_t paths_through(const wg_graph *graph, wg_vertex v) {
    return (uint64_t)wg_degree(graph, v) * wg_row(wg_in_rows(graph), v).count;
}

static wg_vertex choose_pivot(const wg_graph *graph) {
    uint64_t best = 0;
#pragma omp parallel for schedule(static) reduction(max : best)
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        best = wg_max(best, wg_min(paths_through(graph, v), UINT32_MAX) << 32 | v);
    return (wg_vertex)best;
}

wg_status wg_label_forward_backward(const wg_graph *graph, wg_run *run, wg_vertex *labels) {
    if (graph->vertex_count == 0)
        return WG_OK;
    wg_enter_step(run, "giant");
    wg_vertex pivot = choose_pivot(graph);
    wg_pool pool = {0};
    wg_search searches[2];
    const int last = graph->directed;
    for (int backward = 0; backward <= last; backward++) {
        wg_search *search = &searches[backward];
        *search = wg_new_search(graph, backward, &pool);
        if (pool.failed)
            return wg_pool_finish(&pool, &run->error);
        wg_start_search(search, pivot);
        while (wg_current_level(search).count > 0 && wg_keep_going(run, "searching", NAN))
            wg_step_cheaply(search);
        wg_pool_drop(&pool, search->queue.items);
    }
    bool rest = false;
#pragma omp parallel for schedule(static) reduction(|| : rest)
    for (wg_vertex v = 0; v < graph->vertex_count; v++) {
        bool giant = wg_bit_test(searches[0].visited, v) && wg_bit_test(searches[last].visited, v);
        labels[v] = giant ? pivot : paths_through(graph, v) == 0 ? v : WG_NO_LABEL;
        rest = rest || labels[v] == WG_NO_LABEL;
    }
    wg_pool_free(&pool);
    wg_enter_step(run, "rest");
    return rest ? wg_label_depth_first(graph, run, labels) : WG_OK;
}

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    if (graph->directed && !wg_asks_for_strong(&run->options))
        return wg_fail(
            &run->error, WG_DECLINED,
            "for weak components, forward-backward needs a graph built without options.directed");
    return wg_label_forward_backward(graph, run, result->columns->items);
}

const wg_variant wg_components_forward_backward = {
    .kernel = &wg_components_kernel,
    .name = "forward-backward",
    .summary = "the giant by breadth-first searches from a hub, and the rest depth-first",
    .run.solve = solve,
};

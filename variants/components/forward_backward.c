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

// Gives up, with false, on a search that stays thin, since one depth-first search is then quicker.
static bool search_from(wg_search *search, wg_run *run) {
    enum { MOST_WALKED = 1 << 13 };
    uint32_t walked = 0;
    while (wg_current_level(search).count > 0 && wg_keep_going(run, "searching", NAN)) {
        uint32_t before = search->level_start;
        wg_walk_thin_levels(search, NULL);
        walked += search->level_start - before;
        if (walked > MOST_WALKED && walked > search->queue.count / 2)
            return false;
        wg_step_cheaply(search);
    }
    return true;
}

wg_status wg_label_forward_backward(const wg_graph *graph, wg_run *run, wg_vertex *labels) {
    if (graph->vertex_count == 0)
        return WG_OK;
    wg_enter_step(run, "giant");
    wg_vertex pivot = choose_pivot(graph);
    wg_pool pool = {0};
    wg_search searches[2];
    const int last = graph->directed;
    bool found = true;
    for (int backward = 0; found && backward <= last; backward++) {
        wg_search *search = &searches[backward];
        *search = wg_new_search(graph, backward, &pool);
        if (pool.failed)
            return wg_pool_finish(&pool, &run->error);
        wg_start_search(search, pivot);
        // What the pivot does not reach cannot be in its component, nor lead there from what it
        // does.
        for (size_t word = 0; backward && word <= graph->vertex_count / 32; word++)
            search->visited[word] |= ~searches[0].visited[word];
        found = search_from(search, run);
        wg_pool_drop(&pool, search->queue.items);
    }
    bool rest = false;
#pragma omp parallel for schedule(static) reduction(|| : rest)
    for (wg_vertex v = 0; v < graph->vertex_count; v++) {
        bool giant =
            found && wg_bit_test(searches[0].visited, v) && wg_bit_test(searches[last].visited, v);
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

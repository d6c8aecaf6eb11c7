// Rounds of hooking each root under a lower neighbour, and of shortcutting (Shiloach and Vishkin,
// 1982). Every round reads all the edges. Of two hooks of one root either may win.
#include <math.h>

#include "variants/components/forest.h"

// Returns whether any edge still ran between two trees.
static bool hook(const wg_graph *graph, wg_vertex *parents) {
    bool changed = false;
#pragma omp parallel for schedule(dynamic, 1024) reduction(|| : changed)
    for (wg_vertex v = 0; v < graph->vertex_count; v++) {
        wg_list row = wg_neighbours(graph, v);
        for (uint32_t i = 0; i < row.count; i++) {
            wg_vertex own = WG_LOAD(parents[v]);
            wg_vertex other = WG_LOAD(parents[row.items[i]]);
            if (own == other)
                continue;
            wg_vertex high = own > other ? own : other;
            if (WG_LOAD(parents[high]) == high)
                WG_STORE(parents[high], own ^ other ^ high);
            changed = true;
        }
    }
    return changed;
}

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    if (wg_needs_strong(graph, &run->options))
        return wg_decline_strong("shiloach-vishkin", &run->error);
    wg_vertex *parents = result->columns->items;
    wg_start_forest(parents, graph->vertex_count);
    int rounds = 1;
    for (; wg_keep_going(run, "hooking", NAN) && hook(graph, parents); rounds++)
        wg_flatten(parents, graph->vertex_count);
    wg_add_figure(run, "rounds", rounds);
    return WG_OK;
}

const wg_variant wg_components_shiloach_vishkin = {
    .kernel = &wg_components_kernel,
    .name = "shiloach-vishkin",
    .summary = "rounds of hooking and shortcutting",
    .run.solve = solve,
};

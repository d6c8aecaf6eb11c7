// The first few edges of each vertex mostly make up the giant component, whose other edges are then
// never read (Sutton, Ben-Nun and Barak, 2018).
#include "variants/components/forest.h"

static const wg_parameter neighbour_rounds = {
    "neighbour_rounds", WG_INTEGER,    "2", "edges of each vertex to unite first",
    .most = 64,         .tuning = true};

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    if (wg_needs_strong(graph, &run->options))
        return wg_decline_strong("afforest", &run->error);
    wg_vertex n = graph->vertex_count;
    wg_vertex *parents = result->columns->items;
    wg_enter_step(run, "sample");
    wg_start_forest(parents, n);
    for (int64_t round = 0; round < wg_get_integer(&run->options, &neighbour_rounds); round++) {
#pragma omp parallel for schedule(dynamic, 4096)
        for (wg_vertex v = 0; v < n; v++)
            if (round < wg_degree(graph, v))
                wg_unite(parents, v, wg_neighbours(graph, v).items[round]);
        wg_flatten(parents, n);
    }
    wg_enter_step(run, "finish");
    double share;
    wg_unite_outside(graph, wg_sample_giant(parents, n, &share), run, parents);
    return WG_OK;
}

const wg_variant wg_components_afforest = {
    .kernel = &wg_components_kernel,
    .name = "afforest",
    .summary = "unites a sample of the edges, and then skips the giant component",
    .parameters = WG_PARAMETERS(&neighbour_rounds),
    .run.solve = solve,
};

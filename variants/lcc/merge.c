// Merges a vertex's neighbours with the arcs out of each of them. Beside a hub it gallops instead.
#include "variants/lcc/lcc.h"
#include "wedge/oriented.h"

enum {
    TASK_VERTICES = 64,
    GALLOP_FROM = 16, // one row's length over the other's
};

static uint64_t count_arcs_among(const wg_graph *graph, wg_list neighbours) {
    uint64_t arcs = 0;
    for (uint32_t i = 0; i < neighbours.count; i++) {
        wg_list row = wg_neighbours(graph, neighbours.items[i]);
        bool skewed =
            wg_max(row.count, neighbours.count) / GALLOP_FROM > wg_min(row.count, neighbours.count);
        arcs += skewed ? wg_count_by_galloping(neighbours, row) : wg_count_shared(neighbours, row);
    }
    return arcs;
}

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    wg_vertex n = graph->vertex_count;
    double *coefficients = result->columns->items;
    wg_graph joined;
    if (wg_join_directions(graph, run, &joined) != WG_OK)
        return wg_pool_finish(&joined.pool, &run->error);
    wg_enter(run, WG_KERNEL);
#pragma omp parallel for schedule(dynamic)
    for (wg_vertex first = 0; first < n; first += TASK_VERTICES) {
        if (!wg_keep_going(run, "counting", (double)first / n))
            continue;
        for (wg_vertex v = first; v < wg_min(first + TASK_VERTICES, n); v++)
            coefficients[v] = wg_coefficient(count_arcs_among(graph, wg_neighbours(&joined, v)),
                                             wg_degree(&joined, v));
    }
    return wg_pool_finish(&joined.pool, &run->error);
}

const wg_variant wg_lcc_merge = {
    .kernel = &wg_lcc_kernel,
    .name = "merge",
    .summary = "merges a vertex's neighbours with the row of each",
    .run.solve = solve,
};

// The definition: flag a vertex's neighbours, and count the arcs out of each that end at a flag.
#include "variants/lcc/lcc.h"

static void flag_row(wg_list row, bool *flags, bool value) {
    for (uint32_t i = 0; i < row.count; i++)
        flags[row.items[i]] = value;
}

static uint64_t count_arcs_among(const wg_graph *graph, wg_list neighbours, bool *flags) {
    uint64_t arcs = 0;
    flag_row(neighbours, flags, true);
    for (uint32_t i = 0; neighbours.count > 1 && i < neighbours.count; i++) {
        wg_list row = wg_neighbours(graph, neighbours.items[i]);
        for (uint32_t j = 0; j < row.count; j++)
            arcs += flags[row.items[j]];
    }
    flag_row(neighbours, flags, false);
    return arcs;
}

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    enum { BETWEEN_REPORTS = 64 };
    wg_vertex n = graph->vertex_count;
    double *coefficients = result->columns->items;
    wg_graph joined;
    wg_join_directions(graph, run, &joined);
    wg_enter(run, WG_KERNEL);
    bool *flags = WG_TAKE(&joined.pool, n, bool);
    for (wg_vertex v = 0; !joined.pool.failed && v < n; v++) {
        if (v % BETWEEN_REPORTS == 0 && !wg_keep_going(run, "counting", (double)v / n))
            break;
        wg_list neighbours = wg_neighbours(&joined, v);
        coefficients[v] =
            wg_coefficient(count_arcs_among(graph, neighbours, flags), neighbours.count);
    }
    return wg_pool_finish(&joined.pool, &run->error);
}

const wg_variant wg_lcc_serial = {
    .kernel = &wg_lcc_kernel,
    .name = "serial",
    .summary = "flags a vertex's neighbours, and walks their rows",
    .serial = true,
    .run.solve = solve,
};

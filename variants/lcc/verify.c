// The verifier has the builder make the undirected graph, and goes through that edge by edge. It
// flags the longer row and walks the shorter, and credits each end with the other's arcs into its
// neighbours.
#include "common/relaxed.h"
#include "variants/lcc/lcc.h"
#include "wedge/arrays.h"

enum { NEIGHBOUR = 1, HEAD = 2 };

static void flag_row(wg_list row, uint8_t *flags, uint8_t value) {
    for (uint32_t i = 0; i < row.count; i++)
        flags[row.items[i]] = value;
}

static uint64_t count_flagged(wg_list row, const uint8_t *flags, uint8_t least) {
    uint64_t count = 0;
    for (uint32_t i = 0; i < row.count; i++)
        count += flags[row.items[i]] >= least;
    return count;
}

static void credit_edges_of(const wg_graph *graph, const wg_graph *joined, wg_vertex u,
                            uint8_t *flags, uint64_t *arcs) {
    wg_list row = wg_neighbours(joined, u);
    flag_row(row, flags, NEIGHBOUR);
    flag_row(wg_neighbours(graph, u), flags, HEAD);
    for (uint32_t i = 0; i < row.count; i++) {
        wg_vertex v = row.items[i];
        wg_list other = wg_neighbours(joined, v);
        if (other.count > row.count || (other.count == row.count && v > u))
            continue;
        WG_ADD(arcs[u], count_flagged(wg_neighbours(graph, v), flags, NEIGHBOUR));
        WG_ADD(arcs[v], count_flagged(other, flags, HEAD));
    }
    flag_row(row, flags, 0);
}

static wg_status recount(const wg_graph *graph, const wg_graph *joined, double *coefficients,
                         wg_error *error) {
    wg_vertex n = graph->vertex_count;
    wg_pool pool = {0};
    uint64_t *arcs = WG_TAKE(&pool, n, uint64_t);
#pragma omp parallel
    {
        uint8_t *flags = WG_TAKE(&pool, n, uint8_t);
#pragma omp for schedule(dynamic, 64)
        for (wg_vertex u = 0; u < n; u++)
            if (arcs && flags)
                credit_edges_of(graph, joined, u, flags, arcs);
    }
    for (wg_vertex v = 0; arcs && v < n; v++)
        coefficients[v] = wg_coefficient(arcs[v], wg_degree(joined, v));
    return wg_pool_finish(&pool, error);
}

wg_status wg_expect_coefficients(const wg_graph *graph, const wg_options *options,
                                 wg_result *expected, wg_error *error) {
    (void)options;
    if (!graph->directed)
        return recount(graph, graph, expected->columns->items, error);
    wg_run run = wg_run_new(NULL);
    wg_graph joined;
    wg_status status = wg_graph_from_csr(graph->vertex_count, graph->offsets, graph->neighbours,
                                         NULL, &run, &joined);
    if (status == WG_OK)
        status = recount(graph, &joined, expected->columns->items, error);
    else
        *error = run.error;
    wg_graph_free(&joined);
    return status;
}

// Smallest last (Matula and Beck, 1983): take away a vertex with at most k neighbours left, for the
// least k that has one, and give it the last free rank. No vertex keeps more edges than the graph's
// degeneracy, which no ordering can beat. All vertices that qualify go in one parallel round.
#include "common/peel.h"
#include "common/sort/sort.h"
#include "wedge/order.h"

static wg_status rank_by_degeneracy(const wg_graph *graph, wg_run *run, wg_vertex *rank) {
    wg_vertex n = graph->vertex_count;
    uint32_t *rounds = rank;
    wg_status status = wg_peel_vertices(graph, run, NULL, rounds);
    if (status != WG_OK)
        return status;
    wg_pool pool = {0};
    uint64_t *keys = WG_TAKE(&pool, n, uint64_t);
    if (!keys)
        return wg_pool_finish(&pool, &run->error);
#pragma omp parallel for schedule(static)
    for (wg_vertex v = 0; v < n; v++)
        keys[v] = (uint64_t)rounds[v] << 32 | v;
    status = wg_sort_by_upper_half(keys, n, &run->error);
#pragma omp parallel for schedule(static)
    for (wg_vertex i = 0; i < n; i++)
        rank[(wg_vertex)keys[i]] = n - 1 - i;
    wg_pool_free(&pool);
    return status;
}

const wg_variant wg_order_degeneracy = {
    .kernel = &wg_order_kernel,
    .name = "degeneracy",
    .summary = "smallest last, by peeling cores",
    .run.order = rank_by_degeneracy,
};

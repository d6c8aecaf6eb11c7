// Takes away a vertex of the lowest degree, again and again (Batagelj and Zaveršnik, 2003).
#include "common/bucket_order.h"
#include "variants/kcore/kcore.h"

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    enum { BETWEEN_REPORTS = 1024 };
    wg_vertex n = graph->vertex_count;
    uint32_t *degrees = result->columns->items;
    for (wg_vertex v = 0; v < n; v++)
        degrees[v] = wg_degree(graph, v);
    wg_pool pool = {0};
    const wg_bucket_order order = wg_order_by_counts(degrees, n, &pool);
    for (wg_vertex done = 0; !pool.failed && done < n; done++) {
        if (done % BETWEEN_REPORTS == 0 && !wg_keep_going(run, "peeling", (double)done / n))
            break;
        wg_vertex v = order.items[done];
        wg_list row = wg_neighbours(graph, v);
        for (uint32_t i = 0; i < row.count; i++)
            wg_lower_count(&order, row.items[i], degrees[v]);
    }
    return wg_pool_finish(&pool, &run->error);
}

const wg_variant wg_kcore_buckets = {
    .kernel = &wg_kcore_kernel,
    .name = "buckets",
    .summary = "peels one vertex at a time, from buckets by degree",
    .serial = true,
    .run.solve = solve,
};

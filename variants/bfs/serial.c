// The textbook search, with one queue (Moore, 1959).
#include "variants/bfs/bfs.h"

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    enum { BETWEEN_REPORTS = 1024 };
    wg_vertex n = graph->vertex_count;
    uint32_t *hops = result->columns->items;
    wg_pool pool = {0};
    wg_vertex *queue = WG_TAKE(&pool, n, wg_vertex);
    if (!queue)
        return wg_pool_finish(&pool, &run->error);
    for (wg_vertex v = 0; v < n; v++)
        hops[v] = v == result->source ? 0 : WG_UNREACHED;
    queue[0] = result->source;
    for (wg_vertex next = 0, count = 1; next < count; next++) {
        if (next % BETWEEN_REPORTS == 0 && !wg_keep_going(run, "searching", (double)next / n))
            break;
        wg_list row = wg_neighbours(graph, queue[next]);
        for (uint32_t i = 0; i < row.count; i++) {
            if (hops[row.items[i]] == WG_UNREACHED) {
                hops[row.items[i]] = hops[queue[next]] + 1;
                queue[count++] = row.items[i];
            }
        }
    }
    return wg_pool_finish(&pool, &run->error);
}

const wg_variant wg_bfs_serial = {
    .kernel = &wg_bfs_kernel,
    .name = "serial",
    .summary = "the textbook search, with one queue",
    .serial = true,
    .run.solve = solve,
};

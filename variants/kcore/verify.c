// The verifier's numbers come from the baseline, and are then proved from the definition.
//
// None is too high if each vertex of number k has k neighbours of that number or more, for those
// vertices are then a k-core. None is too low if the vertices of each number k can be struck out in
// some order in which each has at most k such neighbours left.
#include "variants/kcore/kcore.h"

wg_status wg_prove_cores(const wg_graph *graph, const uint32_t *cores, wg_error *error) {
    wg_vertex n = graph->vertex_count;
    wg_pool pool = {0};
    uint32_t *left = WG_TAKE(&pool, n, uint32_t);
    wg_vertex *struck = WG_TAKE(&pool, n, wg_vertex);
    if (pool.failed)
        return wg_pool_finish(&pool, error);
    bool holds = true;
    wg_vertex count = 0;
    for (wg_vertex v = 0; v < n; v++) {
        wg_list row = wg_neighbours(graph, v);
        for (uint32_t i = 0; i < row.count; i++)
            left[v] += cores[row.items[i]] >= cores[v];
        holds &= left[v] >= cores[v];
        if (left[v] <= cores[v])
            struck[count++] = v;
    }
    for (wg_vertex next = 0; next < count; next++) {
        uint32_t k = cores[struck[next]];
        wg_list row = wg_neighbours(graph, struck[next]);
        for (uint32_t i = 0; i < row.count; i++)
            if (cores[row.items[i]] == k && left[row.items[i]]-- == k + 1)
                struck[count++] = row.items[i];
    }
    wg_pool_free(&pool);
    return holds && count == n ? WG_OK
                               : wg_fail(error, WG_WRONG, "the core numbers cannot be proved");
}

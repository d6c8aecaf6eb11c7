#include "common/bits.h"
#include "variants/closeness/closeness.h"
#include "variants/search/heap.h"

static wg_vertex search_by_hops(const wg_graph *graph, wg_vertex source, double *distances,
                                wg_vertex *queue) {
    wg_vertex count = 1;
    distances[queue[0] = source] = 0;
    for (wg_vertex next = 0; next < count; next++) {
        const wg_list row = wg_neighbours(graph, queue[next]);
        const double distance = distances[queue[next]] + 1;
        for (uint32_t i = 0; i < row.count; i++)
            if (distances[row.items[i]] > distance)
                distances[queue[count++] = row.items[i]] = distance;
    }
    return count;
}

void wg_search_one_by_one(wg_closeness_share *share) {
    const wg_graph *graph = share->graph;
    const wg_list sources = share->sources;
    double *distances = WG_TAKE(&share->pool, graph->vertex_count, double);
    wg_vertex *order = WG_TAKE(&share->pool, graph->vertex_count, wg_vertex);
    wg_heap heap = wg_new_heap(graph->weights ? graph->vertex_count : 0, &share->pool);
    if (share->pool.failed)
        return;
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        distances[v] = INFINITY;
    for (uint32_t i = share->share;
         i < sources.count && wg_keep_going(share->run, "searching", (double)i / sources.count);
         i += share->share_count) {
        const wg_vertex source = sources.items[i];
        const wg_vertex count = graph->weights
                                    ? wg_settle_all(graph, source, &heap, distances, order)
                                    : search_by_hops(graph, source, distances, order);
        for (const wg_vertex *v = order + 1; v < order + count; v++) {
            share->arrivals[*v].sum += wg_term_of(distances[*v], share->harmonic);
            share->arrivals[*v].count++;
            distances[*v] = INFINITY;
        }
        distances[source] = INFINITY;
    }
}

wg_status wg_sum_shares(const wg_graph *graph, wg_list sources, wg_share_search *search,
                        uint32_t share_count, wg_run *run, wg_result *result) {
    const size_t n = graph->vertex_count;
    const bool harmonic = wg_get_integer(&run->options, &wg_harmonic_parameter);
    share_count = (uint32_t)wg_max(wg_min(share_count, sources.count), 1);
    wg_pool pool = {0};
    wg_arrivals *arrivals = WG_TAKE(&pool, share_count * n, wg_arrivals);
    if (!arrivals)
        return wg_pool_finish(&pool, &run->error);
#pragma omp parallel for schedule(static, 1) if (share_count > 1)
    for (uint32_t i = 0; i < share_count; i++) {
        wg_closeness_share share = {graph, run,         harmonic,        sources,
                                    i,     share_count, arrivals + i * n};
        search(&share);
        wg_pool_free_into(&share.pool, &pool);
    }
    double *scores = result->columns->items;
#pragma omp parallel for schedule(static) if (share_count > 1)
    for (size_t v = 0; v < n; v++) {
        for (size_t i = 1; i < share_count; i++) {
            arrivals[v].sum += arrivals[i * n + v].sum;
            arrivals[v].count += arrivals[i * n + v].count;
        }
        scores[v] = wg_closeness_of(arrivals[v], graph->vertex_count, harmonic);
    }
    return wg_pool_finish(&pool, &run->error);
}

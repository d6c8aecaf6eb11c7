// Each vertex adds its share to its neighbours, on one thread and in long doubles.
#include <math.h>

#include "wedge/scores.h"

static double take_round(const wg_graph *graph, wg_sinks sinks, double *ranks, long double *sums) {
    wg_vertex n = graph->vertex_count;
    long double stranded = 0;
    for (wg_vertex v = 0; v < n; v++) {
        wg_list row = wg_neighbours(graph, v);
        uint32_t degree = row.count + wg_has_loop(graph, v);
        double share = degree ? ranks[v] / degree : 0;
        for (uint32_t i = 0; i < row.count; i++)
            sums[row.items[i]] += share;
        sums[v] += wg_has_loop(graph, v) ? share : 0;
        stranded += degree == 0 && sinks == WG_SINKS_SPREAD ? ranks[v] : 0;
    }
    long double change = 0;
    for (wg_vertex v = 0; v < n; v++) {
        double rank = (double)((1 - WG_DAMPING) / n + WG_DAMPING * (sums[v] + stranded / n));
        change += fabs(rank - ranks[v]);
        ranks[v] = rank;
        sums[v] = 0;
    }
    return (double)change;
}

wg_status wg_plain_pagerank(const wg_graph *graph, const wg_options *options, wg_scores *right,
                            wg_error *error) {
    *right = (wg_scores){0};
    right->of = WG_TAKE(&right->pool, graph->vertex_count, double);
    long double *sums = WG_TAKE(&right->pool, graph->vertex_count, long double);
    if (right->pool.failed)
        return wg_pool_finish(&right->pool, error);
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        right->of[v] = 1.0 / graph->vertex_count;
    for (bool settled = graph->vertex_count == 0;
         !settled && right->rounds < wg_most_rounds(options); right->rounds++)
        settled = take_round(graph, options->sinks, right->of, sums) < options->tolerance;
    wg_pool_drop(&right->pool, sums);
    return WG_OK;
}

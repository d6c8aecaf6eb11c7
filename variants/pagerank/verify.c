// Each vertex adds its share to its neighbours, on one thread and in long doubles.
#include <math.h>

#include "wedge/scores.h"

static long double weight_at(const wg_graph *graph, const wg_options *options, uint64_t position) {
    return options->follow_weights ? wg_weight(graph, position) : 1;
}

static double take_round(const wg_graph *graph, const wg_options *options, double *ranks,
                         long double *sums) {
    wg_vertex n = graph->vertex_count;
    long double stranded = 0;
    for (wg_vertex v = 0; v < n; v++) {
        long double loop =
            options->follow_weights ? wg_loop_weight(graph, v) : wg_has_loop(graph, v);
        long double total = loop;
        for (uint64_t e = graph->offsets[v]; e < graph->offsets[v + 1]; e++)
            total += weight_at(graph, options, e);
        long double share = total > 0 ? ranks[v] / total : 0;
        for (uint64_t e = graph->offsets[v]; e < graph->offsets[v + 1]; e++)
            sums[graph->neighbours[e]] += share * weight_at(graph, options, e);
        sums[v] += share * loop;
        stranded += total == 0 && options->sinks == WG_SINKS_SPREAD ? ranks[v] : 0;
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
        settled = take_round(graph, options, right->of, sums) < options->tolerance;
    wg_pool_drop(&right->pool, sums);
    return WG_OK;
}

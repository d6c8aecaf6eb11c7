// The verifier's distances come from the baseline, and are then proved: no arc offers a shorter
// path, and every vertex with a distance is reached over arcs that account for it exactly. Rounding
// never makes a longer sum shorter, so every correct method gives these very bits.
#include <math.h>

#include "common/checks.h"
#include "variants/pregel/pregel.h"
#include "wedge/scores.h"

extern const wg_variant wg_sssp_dijkstra;

static wg_status prove(const wg_graph *graph, const wg_scores *found, wg_error *error) {
    const double *distances = found->of;
    wg_pool pool = {0};
    wg_vertex *queue = WG_TAKE(&pool, graph->vertex_count, wg_vertex);
    bool *reached = WG_TAKE(&pool, graph->vertex_count, bool);
    if (pool.failed)
        return wg_pool_finish(&pool, error);
    bool holds = distances[found->source] == 0;
    wg_vertex count = 0;
    reached[queue[count++] = found->source] = true;
    for (wg_vertex next = 0; next < count; next++) {
        wg_vertex u = queue[next];
        for (uint64_t e = graph->offsets[u]; e < graph->offsets[u + 1]; e++) {
            wg_vertex v = graph->neighbours[e];
            holds &= distances[v] <= distances[u] + wg_weight(graph, e);
            if (!reached[v] && distances[v] == distances[u] + wg_weight(graph, e))
                reached[queue[count++] = v] = true;
        }
    }
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        holds &= reached[v] || distances[v] == INFINITY;
    wg_pool_free(&pool);
    return holds ? WG_OK : wg_fail(error, WG_FAILED, "the verifier cannot prove its own distances");
}

wg_status wg_plain_sssp(const wg_graph *graph, const wg_options *options, wg_scores *right,
                        wg_error *error) {
    if (right)
        *right = (wg_scores){0};
    if (wg_check_graph(graph, options && right, error) != WG_OK)
        return WG_BAD_INPUT;
    wg_status status = wg_find_source(graph, options, &right->source, error);
    if (status != WG_OK)
        return status;
    wg_run run = wg_run_new(NULL);
    right->of = WG_TAKE(&right->pool, graph->vertex_count, double);
    status = right->of && wg_sssp_dijkstra.run.score(graph, &run, right) == WG_OK
                 ? prove(graph, right, error)
                 : wg_out_of_memory(error);
    if (status != WG_OK)
        wg_scores_free(right);
    return status;
}

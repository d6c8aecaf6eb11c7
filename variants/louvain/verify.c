// The verifier shares no code with the variants. It walks the edges once, on one thread, sums in
// long double, and finds the connected parts with a union-find forest.
#include <math.h>

#include "common/checks.h"
#include "variants/louvain/partition.h"

// Far above the rounding of any order of summation, and below the worth of one edge in a billion.
static const double TOLERANCE = 5e-10;

typedef struct {
    long double inner, volume;
    wg_vertex parts, size;
} community;

static wg_vertex root_of(wg_vertex *parents, wg_vertex v) {
    while (parents[v] != v)
        v = parents[v] = parents[parents[v]];
    return v;
}

static void add_up(const wg_graph *graph, const wg_vertex *of, community *all, wg_vertex *parents) {
    for (wg_vertex u = 0; u < graph->vertex_count; u++) {
        community *own = &all[of[u]];
        parents[u] = u;
        own->parts++;
        own->size++;
        if (graph->loops) {
            own->inner += graph->loops[u];
            own->volume += 2 * (long double)graph->loops[u];
        }
        for (uint64_t e = graph->offsets[u]; e < graph->offsets[u + 1]; e++) {
            wg_vertex v = graph->neighbours[e];
            own->volume += wg_weight(graph, e);
            if (v > u || of[v] != of[u])
                continue;
            own->inner += wg_weight(graph, e);
            wg_vertex a = root_of(parents, u);
            wg_vertex b = root_of(parents, v);
            parents[a > b ? a : b] = a > b ? b : a;
            own->parts -= a != b;
        }
    }
}

static wg_status judge(const wg_graph *graph, const community *all, double resolution,
                       const wg_communities *answer, wg_vertex *disconnected, wg_error *error) {
    long double volume = 0;
    for (wg_vertex c = 0; c < answer->count; c++) {
        if (all[c].parts == 0)
            return wg_fail(error, WG_WRONG, "community %u is empty", c);
        *disconnected += all[c].parts > 1;
        volume += all[c].volume;
    }
    if (volume == 0)
        return isnan(answer->modularity) && answer->count == graph->vertex_count
                   ? WG_OK
                   : wg_fail(error, WG_WRONG,
                             "with no weight every vertex is alone and modularity is undefined");
    long double modularity = 0;
    for (wg_vertex c = 0; c < answer->count; c++) {
        long double share = all[c].volume / volume;
        modularity += 2 * all[c].inner / volume - resolution * share * share;
    }
    if (fabsl(modularity - answer->modularity) <= TOLERANCE * fmax(1, resolution))
        return WG_OK;
    return wg_fail(error, WG_WRONG, "reported modularity %.12g, but its partition has %.12Lg",
                   answer->modularity, modularity);
}

wg_status wg_verify_communities(const wg_graph *graph, double resolution,
                                const wg_communities *answer, wg_vertex *disconnected,
                                wg_error *error) {
    if (wg_check_undirected(graph, answer && answer->of && disconnected, error) != WG_OK)
        return WG_BAD_INPUT;
    *disconnected = 0;
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        if (answer->of[v] >= answer->count)
            return wg_fail(error, WG_WRONG, "vertex %u is in community %u, of only %u", v,
                           answer->of[v], answer->count);
    wg_pool pool = {0};
    community *all = WG_TAKE(&pool, answer->count, community);
    wg_vertex *parents = WG_TAKE(&pool, graph->vertex_count, wg_vertex);
    wg_status status = wg_pool_status(&pool, error);
    if (status == WG_OK) {
        add_up(graph, answer->of, all, parents);
        status = judge(graph, all, resolution, answer, disconnected, error);
    }
    wg_pool_free(&pool);
    return status;
}

wg_status wg_verify_cpm(const wg_graph *graph, double resolution, const wg_communities *answer,
                        double cpm, wg_error *error) {
    wg_pool pool = {0};
    community *all = WG_TAKE(&pool, answer->count, community);
    wg_vertex *parents = WG_TAKE(&pool, graph->vertex_count, wg_vertex);
    if (pool.failed)
        return wg_pool_finish(&pool, error);
    add_up(graph, answer->of, all, parents);
    long double inner = 0;
    long double cost = 0;
    for (wg_vertex c = 0; c < answer->count; c++) {
        inner += 2 * all[c].inner;
        cost += (long double)resolution * all[c].size * (all[c].size - 1);
    }
    wg_pool_free(&pool);
    if (fabsl(inner - cost - cpm) <= TOLERANCE * (inner + cost))
        return WG_OK;
    return wg_fail(error, WG_WRONG, "reported a CPM of %.12g, but its partition has %.12Lg", cpm,
                   inner - cost);
}

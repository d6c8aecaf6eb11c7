// Dijkstra's algorithm, with a heap that knows each vertex's position. Rounding never makes a
// longer sum shorter, so every correct method gives these very bits.
#include <math.h>

#include "common/checks.h"
#include "variants/pregel/pregel.h"
#include "wedge/scores.h"

typedef struct {
    const double *distances;
    wg_vertex *items;    // from 1
    uint32_t *positions; // 0 for a vertex that is not in it
    uint32_t count;
} heap;

static void put(const heap *open, uint32_t position, wg_vertex v) {
    open->items[position] = v;
    open->positions[v] = position;
}

static void lift(heap *open, wg_vertex v) {
    uint32_t at = open->positions[v] ? open->positions[v] : ++open->count;
    for (; at > 1 && open->distances[open->items[at / 2]] > open->distances[v]; at /= 2)
        put(open, at, open->items[at / 2]);
    put(open, at, v);
}

static wg_vertex take_nearest(heap *open) {
    wg_vertex nearest = open->items[1];
    wg_vertex last = open->items[open->count--];
    uint32_t at = 1;
    for (uint32_t child; (child = 2 * at) <= open->count; at = child) {
        child += child < open->count &&
                 open->distances[open->items[child + 1]] < open->distances[open->items[child]];
        if (open->distances[open->items[child]] >= open->distances[last])
            break;
        put(open, at, open->items[child]);
    }
    put(open, at, last);
    return nearest;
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
    wg_vertex n = graph->vertex_count;
    double *distances = right->of = WG_TAKE(&right->pool, n, double);
    heap open = {distances, WG_TAKE(&right->pool, (size_t)n + 1, wg_vertex),
                 WG_TAKE(&right->pool, n, uint32_t)};
    if (right->pool.failed)
        return wg_pool_finish(&right->pool, error);
    for (wg_vertex v = 0; v < n; v++)
        distances[v] = v == right->source ? 0 : INFINITY;
    for (lift(&open, right->source); open.count > 0;) {
        wg_vertex u = take_nearest(&open);
        for (uint64_t e = graph->offsets[u]; e < graph->offsets[u + 1]; e++) {
            wg_vertex v = graph->neighbours[e];
            if (distances[u] + wg_weight(graph, e) < distances[v]) {
                distances[v] = distances[u] + wg_weight(graph, e);
                lift(&open, v);
            }
        }
    }
    wg_pool_drop(&right->pool, open.items);
    wg_pool_drop(&right->pool, open.positions);
    return WG_OK;
}

// The verifier floods one component after another. For strong ones it floods against the arcs, from
// the vertices in the reverse of the order in which a depth-first search finishes them (Kosaraju).
#include "variants/components/components.h"

// `stack` and `order` have room for all vertices, and `cursors` is zeroed.
static void order_by_finishing(const wg_graph *graph, wg_vertex *stack, uint32_t *cursors,
                               wg_vertex *order) {
    wg_vertex unfinished = graph->vertex_count;
    for (wg_vertex root = 0; root < graph->vertex_count; root++) {
        if (cursors[root])
            continue;
        stack[0] = root;
        cursors[root] = 1;
        for (wg_vertex height = 1; height > 0;) {
            wg_vertex v = stack[height - 1];
            wg_list row = wg_neighbours(graph, v);
            if (cursors[v] > row.count) {
                order[--unfinished] = stack[--height];
                continue;
            }
            wg_vertex next = row.items[cursors[v]++ - 1];
            if (!cursors[next])
                cursors[stack[height++] = next] = 1;
        }
    }
}

static void flood(const wg_rows *sides, int side_count, wg_vertex root, wg_vertex *queue,
                  wg_vertex *labels) {
    labels[queue[0] = root] = root;
    for (wg_vertex next = 0, count = 1; next < count; next++) {
        for (int side = 0; side < side_count; side++) {
            wg_list row = wg_row(sides[side], queue[next]);
            for (uint32_t i = 0; i < row.count; i++)
                if (labels[row.items[i]] == WG_NO_LABEL)
                    labels[queue[count++] = row.items[i]] = root;
        }
    }
}

wg_status wg_expect_components(const wg_graph *graph, const wg_options *options,
                               wg_result *expected, wg_error *error) {
    wg_vertex n = graph->vertex_count;
    bool strong = wg_needs_strong(graph, options);
    wg_vertex *labels = expected->columns->items;
    wg_pool pool = {0};
    wg_vertex *queue = WG_TAKE(&pool, n, wg_vertex);
    wg_vertex *order = WG_TAKE(&pool, strong ? n : 0, wg_vertex);
    if (pool.failed)
        return wg_pool_finish(&pool, error);
    if (strong)
        order_by_finishing(graph, queue, labels, order);
    for (wg_vertex v = 0; v < n; v++)
        labels[v] = WG_NO_LABEL;
    const wg_rows sides[] = {wg_in_rows(graph), wg_out_rows(graph)};
    for (wg_vertex i = 0; i < n; i++) {
        wg_vertex root = strong ? order[i] : i;
        if (labels[root] == WG_NO_LABEL)
            flood(sides, graph->directed && !strong ? 2 : 1, root, queue, labels);
    }
    return wg_pool_finish(&pool, error);
}

// Merges each vertex's rows of arcs out and in.
#include "common/scan.h"
#include "variants/lcc/lcc.h"

enum { TASK_VERTICES = 1024 };

// Returns the size of the union. `to` may be NULL.
static inline uint32_t unite_rows(wg_list a, wg_list b, wg_vertex *to) {
    uint32_t count = 0;
    uint32_t i = 0;
    uint32_t j = 0;
    for (; i < a.count && j < b.count; count++) {
        wg_vertex x = a.items[i];
        wg_vertex y = b.items[j];
        if (to)
            to[count] = x < y ? x : y;
        i += x <= y;
        j += y <= x;
    }
    wg_list rest =
        i < a.count ? (wg_list){a.items + i, a.count - i} : (wg_list){b.items + j, b.count - j};
    if (to)
        memcpy(to + count, rest.items, rest.count * sizeof *to);
    return count + rest.count;
}

static bool is_symmetric(const wg_graph *graph) {
    size_t bounds = (size_t)graph->vertex_count + 1;
    return memcmp(graph->offsets, graph->in_offsets, bounds * sizeof *graph->offsets) == 0 &&
           memcmp(graph->neighbours, graph->in_neighbours,
                  graph->edge_count * sizeof *graph->neighbours) == 0;
}

wg_status wg_join_directions(const wg_graph *graph, wg_run *run, wg_graph *joined) {
    const wg_vertex n = graph->vertex_count;
    *joined = (wg_graph){n, graph->offsets[n] / 2, false, graph->offsets, graph->neighbours};
    if (!graph->directed)
        return WG_OK;
    wg_enter(run, WG_ORDER);
    wg_enter_step(run, "join");
    if (is_symmetric(graph))
        return WG_OK;
    const wg_rows in = wg_in_rows(graph);
    uint64_t *offsets = joined->offsets = WG_TAKE(&joined->pool, (size_t)n + 1, uint64_t);
    if (!offsets)
        return wg_out_of_memory(&run->error);
#pragma omp parallel for schedule(dynamic, TASK_VERTICES)
    for (wg_vertex v = 0; v < n; v++)
        offsets[v] = unite_rows(wg_neighbours(graph, v), wg_row(in, v), NULL);
    joined->edge_count = wg_scan(offsets, (size_t)n + 1) / 2;
    joined->neighbours = WG_TAKE(&joined->pool, offsets[n], wg_vertex);
    if (!joined->neighbours)
        return wg_out_of_memory(&run->error);
#pragma omp parallel for schedule(dynamic, TASK_VERTICES)
    for (wg_vertex v = 0; v < n; v++)
        unite_rows(wg_neighbours(graph, v), wg_row(in, v), joined->neighbours + offsets[v]);
    return WG_OK;
}

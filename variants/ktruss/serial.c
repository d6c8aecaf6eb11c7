// Takes away an edge of the lowest support, again and again (Wang and Cheng, 2012). An edge's
// triangles are found by looking up the shorter row in the longer.
#include "common/bucket_order.h"
#include "variants/ktruss/ktruss.h"

typedef struct {
    const wg_graph *graph;
    uint32_t *numbers; // of the edge at each entry
    wg_arc *ends;      // of each edge, with the shorter row first
} edge_list;

static void number_edges(const edge_list *edges) {
    const wg_graph *graph = edges->graph;
    uint32_t count = 0;
    for (wg_vertex u = 0; u < graph->vertex_count; u++) {
        for (uint64_t at = graph->offsets[u]; at < graph->offsets[u + 1]; at++) {
            wg_vertex v = graph->neighbours[at];
            if (v < u)
                continue;
            edges->ends[count] =
                wg_degree(graph, u) < wg_degree(graph, v) ? (wg_arc){u, v} : (wg_arc){v, u};
            edges->numbers[at] = edges->numbers[wg_entry_of(graph, v, u)] = count++;
        }
    }
}

// Lists the other two edges of each triangle, and returns how many triangles there are.
static uint32_t find_triangles(const edge_list *edges, uint32_t edge, uint32_t (*sides)[2]) {
    const wg_graph *graph = edges->graph;
    wg_arc ends = edges->ends[edge];
    uint32_t count = 0;
    for (uint64_t at = graph->offsets[ends.from]; at < graph->offsets[ends.from + 1]; at++) {
        uint64_t other = wg_entry_of(graph, ends.to, graph->neighbours[at]);
        if (other < graph->offsets[ends.to + 1] &&
            graph->neighbours[other] == graph->neighbours[at]) {
            sides[count][0] = edges->numbers[at];
            sides[count++][1] = edges->numbers[other];
        }
    }
    return count;
}

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    enum { BETWEEN_REPORTS = 256 };
    if (wg_check_edge_count(graph, &run->error) != WG_OK)
        return WG_DECLINED;
    const uint32_t m = (uint32_t)graph->edge_count;
    wg_pool pool = {0};
    const edge_list edges = {graph, result->columns->items, WG_TAKE(&pool, m, wg_arc)};
    uint32_t *supports = WG_TAKE(&pool, m, uint32_t);
    uint32_t(*sides)[2] = wg_pool_take(&pool, graph->vertex_count, sizeof *sides);
    if (pool.failed)
        return wg_pool_finish(&pool, &run->error);
    wg_enter_step(run, "support");
    number_edges(&edges);
    for (uint32_t edge = 0; edge < m; edge++) {
        if (edge % BETWEEN_REPORTS == 0 && !wg_keep_going(run, "counting", (double)edge / m))
            break;
        supports[edge] = find_triangles(&edges, edge, sides);
    }
    wg_enter_step(run, "peel");
    const wg_bucket_order order = wg_order_by_counts(supports, m, &pool);
    for (uint32_t done = 0; !pool.failed && done < m; done++) {
        if (done % BETWEEN_REPORTS == 0 && !wg_keep_going(run, "peeling", (double)done / m))
            break;
        uint32_t edge = order.items[done];
        for (uint32_t i = 0, count = find_triangles(&edges, edge, sides); i < count; i++) {
            if (order.places[sides[i][0]] > done && order.places[sides[i][1]] > done) {
                wg_lower_count(&order, sides[i][0], supports[edge]);
                wg_lower_count(&order, sides[i][1], supports[edge]);
            }
        }
    }
    for (uint64_t at = 0; at < 2 * graph->edge_count; at++)
        edges.numbers[at] = supports[edges.numbers[at]] + WG_LOWEST_TRUSS;
    return wg_pool_finish(&pool, &run->error);
}

const wg_variant wg_ktruss_serial = {
    .kernel = &wg_ktruss_kernel,
    .name = "serial",
    .summary = "peels one edge at a time, from buckets by support",
    .serial = true,
    .run.solve = solve,
};

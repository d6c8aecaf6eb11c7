// The tuned triangle counter, which meets each triangle once and credits its three vertices. In a
// directed graph a vertex gets a second credit where the opposite edge has arcs both ways.
#include "variants/lcc/lcc.h"
#include "variants/triangles/tuned/tally.h"

static void flag_mutual_edges(const wg_graph *graph, const wg_split_graph *split, bool *mutual) {
#pragma omp parallel for schedule(dynamic, 256)
    for (wg_vertex v = 0; v < graph->vertex_count; v++) {
        wg_list out = wg_neighbours(graph, v);
        wg_list in = wg_row(wg_in_rows(graph), v);
        uint32_t left = out.count + in.count - wg_degree(split->graph, v);
        for (uint32_t i = 0, j = 0; left > 0;) {
            wg_vertex head = out.items[i];
            wg_vertex tail = in.items[j];
            if (head == tail && split->rank[head] < split->rank[v])
                mutual[wg_edge_place(split, v, head)] = true;
            left -= head == tail;
            i += head <= tail;
            j += tail <= head;
        }
    }
}

static void count(const wg_graph *graph, wg_split_graph *split, wg_run *run, void *column) {
    const wg_graph *joined = split->graph;
    const bool symmetric = joined->offsets == graph->offsets;
    bool *mutual = NULL;
    if (!symmetric && graph->edge_count > joined->edge_count) {
        wg_enter_step(run, "mutual");
        if (!(mutual = WG_TAKE(&split->pool, 2 * joined->edge_count, bool)))
            return;
        flag_mutual_edges(graph, split, mutual);
    }
    wg_enter(run, WG_KERNEL);
    // The column holds each count until it becomes the coefficient.
    union {
        uint64_t count;
        double coefficient;
    } *values = column;
    wg_tally_vertices(split, mutual, run, column);
#pragma omp parallel for schedule(static)
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        values[v].coefficient = wg_coefficient(values[v].count << symmetric, wg_degree(joined, v));
}

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    wg_enter(run, WG_ORDER);
    wg_graph joined;
    wg_split_graph split = {0};
    wg_status status = wg_join_directions(graph, run, &joined);
    if (status == WG_OK) {
        wg_enter_step(run, "rank");
        status = wg_split_rows(&joined, run, &split);
    }
    if (status == WG_OK) {
        count(graph, &split, run, result->columns->items);
        status = wg_pool_status(&split.pool, &run->error);
    }
    wg_pool_free(&split.pool);
    wg_pool_free(&joined.pool);
    return status;
}

const wg_variant wg_lcc_auto = {
    .kernel = &wg_lcc_kernel,
    .name = "auto",
    .summary = "the tuned triangle counter, with a tally at each vertex",
    .vector = true,
    .run.solve = solve,
};

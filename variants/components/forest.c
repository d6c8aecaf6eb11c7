#include "variants/components/forest.h"

#include "common/random.h"
#include "common/sort/sort.h"
#include "common/tasks.h"

enum { TASK_VERTICES = 1 << 12, SAMPLED_VERTICES = 128 };

void wg_start_forest(wg_vertex *parents, wg_vertex count) {
#pragma omp parallel for schedule(static) if (count > TASK_VERTICES)
    for (wg_vertex v = 0; v < count; v++)
        parents[v] = v;
}

// Going upwards, most parents have been flattened already. Two steps are taken without a branch.
static void flatten_range(void *context, uint64_t first, uint64_t end) {
    wg_vertex *parents = context;
    for (uint64_t v = first; v < end; v++) {
        wg_vertex parent = WG_LOAD(parents[v]);
        wg_vertex root = WG_LOAD(parents[parent]);
        while ((parent = WG_LOAD(parents[root])) != root)
            root = parent;
        WG_STORE(parents[v], root);
    }
}

void wg_flatten(wg_vertex *parents, wg_vertex count) {
    wg_for_ranges(count, TASK_VERTICES, flatten_range, parents);
}

wg_vertex wg_sample_giant(const wg_vertex *parents, wg_vertex count, double *share) {
    wg_vertex roots[SAMPLED_VERTICES] = {0};
    for (uint64_t i = 0; count && i < SAMPLED_VERTICES; i++)
        roots[i] = parents[(wg_mix(i + 1) >> 32) * count >> 32];
    wg_sort_row_scalar(roots, SAMPLED_VERTICES);
    wg_vertex giant = 0;
    uint32_t most = 0;
    for (uint32_t i = 0; i + most < SAMPLED_VERTICES; i++)
        for (; i + most < SAMPLED_VERTICES && roots[i + most] == roots[i]; most++)
            giant = roots[i];
    *share = (double)most / SAMPLED_VERTICES;
    return giant;
}

typedef struct {
    const wg_graph *graph;
    wg_vertex giant;
    wg_run *run;
    wg_vertex *parents;
} uniting;

// Once the vertex has joined the giant, its other edges are met from their other ends.
static void unite_with_row(wg_vertex *parents, wg_vertex giant, wg_vertex v, wg_list row) {
    wg_vertex parent = WG_LOAD(parents[v]);
    for (uint32_t i = 0; i < row.count && parent != giant; i++) {
        if (WG_LOAD(parents[row.items[i]]) != parent) {
            wg_unite(parents, v, row.items[i]);
            parent = wg_find_root(parents, v);
        }
    }
}

static void unite_range(void *context, uint64_t first, uint64_t end) {
    const uniting job = *(const uniting *)context;
    const wg_graph *graph = job.graph;
    if (!wg_keep_going(job.run, "uniting", (double)first / graph->vertex_count))
        return;
    wg_vertex outside[TASK_VERTICES];
    wg_list vertices = {outside};
    WG_EACH_WHERE (i, end - first, WG_LOAD(job.parents[first + i]) != job.giant)
        outside[vertices.count++] = (wg_vertex)(first + i);
    for (uint32_t i = 0; i < vertices.count; i++) {
        const wg_vertex v = outside[i];
        wg_list row = wg_row_in_turn(wg_out_rows(graph), vertices, i);
        if (job.giant == WG_NO_LABEL && !graph->directed)
            row.count = wg_count_below(row, v);
        unite_with_row(job.parents, job.giant, v, row);
        if (job.giant != WG_NO_LABEL && graph->directed)
            unite_with_row(job.parents, job.giant, v, wg_row(wg_in_rows(graph), v));
    }
}

void wg_unite_outside(const wg_graph *graph, wg_vertex giant, wg_run *run, wg_vertex *parents) {
    wg_for_ranges(graph->vertex_count, TASK_VERTICES, unite_range,
                  &(uniting){graph, giant, run, parents});
    wg_flatten(parents, graph->vertex_count);
}

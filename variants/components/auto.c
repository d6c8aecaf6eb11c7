// Afforest, made cheaper. A row ascends, so its first entry is a parent that needs no search and no
// atomic step. A second edge of each vertex is sampled only if the first has made no giant. Strong
// components are found as by `forward-backward`.
#include <stdio.h>

#include "common/tasks.h"
#include "variants/components/forest.h"

enum {
    TASK_VERTICES = 1 << 12,
    ROWS_AHEAD = 32, // whose work hides a cache miss
};

// A giant with this share of the vertices leaves less to do than another round would cost.
static const double ENOUGH = 0.8;

typedef struct {
    wg_rows rows;
    wg_vertex *parents;
} sampling;

static void take_first_edges(void *context, uint64_t first, uint64_t end) {
    const sampling job = *(const sampling *)context;
    for (wg_vertex v = (wg_vertex)first; v < end; v++) {
        __builtin_prefetch(job.rows.ends + job.rows.offsets[wg_min(v + ROWS_AHEAD, end)]);
        wg_list row = wg_row(job.rows, v);
        job.parents[v] = ((row.count > 0) & (row.items[0] < v)) ? row.items[0] : v;
    }
}

// The forest is flat, so a comparison of parents sets most edges aside, and takes no branch.
static void unite_middle_edges(void *context, uint64_t first, uint64_t end) {
    const sampling job = *(const sampling *)context;
    wg_arc apart[TASK_VERTICES / 4];
    uint32_t count = 0;
    for (wg_vertex v = (wg_vertex)first; v < end; v++) {
        wg_list row = wg_row(job.rows, v);
        apart[count++] = (wg_arc){v, row.count ? row.items[row.count / 2] : v};
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        wg_arc roots = {WG_LOAD(job.parents[apart[i].from]), WG_LOAD(job.parents[apart[i].to])};
        apart[kept] = roots;
        kept += roots.from != roots.to;
    }
    for (uint32_t i = 0; i < kept; i++)
        // NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): all were written above.
        wg_unite(job.parents, apart[i].from, apart[i].to);
}

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    wg_vertex n = graph->vertex_count;
    sampling job = {wg_out_rows(graph), result->columns->items};
    if (wg_needs_strong(graph, &run->options)) {
        snprintf(run->choice, sizeof run->choice, "forward-backward");
        return wg_label_forward_backward(graph, run, job.parents);
    }
    wg_enter_step(run, "first");
    wg_for_ranges(n, TASK_VERTICES, take_first_edges, &job);
    wg_flatten(job.parents, n);
    double share;
    wg_vertex giant = wg_sample_giant(job.parents, n, &share);
    snprintf(run->choice, sizeof run->choice, "afforest with %s of each vertex",
             share < ENOUGH ? "two edges" : "one edge");
    if (share < ENOUGH) {
        wg_enter_step(run, "second");
        wg_for_ranges(n, TASK_VERTICES / 4, unite_middle_edges, &job);
        wg_flatten(job.parents, n);
        giant = wg_sample_giant(job.parents, n, &share);
    }
    wg_enter_step(run, "finish");
    wg_unite_outside(graph, giant, run, job.parents);
    return WG_OK;
}

const wg_variant wg_components_auto = {
    .kernel = &wg_components_kernel,
    .name = "auto",
    .summary = "afforest with a first round that needs no search; forward-backward for strong ones",
    .run.solve = solve,
};

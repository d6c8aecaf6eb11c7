// Afforest, made cheaper. A row ascends, so its first entry is a parent that needs no search and no
// atomic step. If that leaves no giant, a second edge of each root and of a sample of the vertices
// mostly makes one. Meshes and roads go to `sliced`, and strong components to `forward-backward`.
#include <stdio.h>

#include "common/random.h"
#include "common/tasks.h"
#include "variants/components/forest.h"

enum {
    TASK_VERTICES = 1 << 10,
    ROWS_AHEAD = 32, // whose work hides a cache miss
    // The first edges leave trees of about as many vertices as a row has entries. From this size, a
    // sample reaches most of them.
    SAMPLED_FROM = 4,
    SAMPLED_ONE_IN = 16,
};

// A giant with this share of the vertices leaves less to do than another round would cost.
static const double ENOUGH = 0.8;

typedef struct {
    wg_rows rows;
    wg_vertex *parents;
    uint64_t one_in; // vertices that are sampled beside the roots; a power of 2
} sampling;

static void take_first_edges(void *context, uint64_t first, uint64_t end) {
    const sampling job = *(const sampling *)context;
    for (wg_vertex v = (wg_vertex)first; v < end; v++) {
        __builtin_prefetch(job.rows.ends + job.rows.offsets[wg_min(v + ROWS_AHEAD, end)]);
        wg_list row = wg_row(job.rows, v);
        job.parents[v] = ((row.count > 0) & (row.items[0] < v)) ? row.items[0] : v;
    }
}

static void unite_roots_and_sample(void *context, uint64_t first, uint64_t end) {
    const sampling job = *(const sampling *)context;
    wg_arc edges[TASK_VERTICES];
    size_t count = 0;
    WG_EACH_WHERE (i, end - first,
                   ((i & (job.one_in - 1)) == 0) | (WG_LOAD(job.parents[first + i]) == first + i))
        edges[count++].from = (wg_vertex)(first + i);
    for (size_t i = 0; i < count; i++) {
        wg_list row = wg_row(job.rows, edges[i].from);
        edges[i].to = row.count ? row.items[row.count / 2] : edges[i].from;
    }
    WG_EACH_WHERE (i, count,
                   WG_LOAD(job.parents[edges[i].from]) != WG_LOAD(job.parents[edges[i].to]))
        wg_unite(job.parents, edges[i].from, edges[i].to);
}

static void unite_around_giant(const wg_graph *graph, sampling *job, wg_run *run) {
    const wg_vertex n = graph->vertex_count;
    double share;
    wg_vertex giant = wg_sample_giant(job->parents, n, &share);
    const char *edges = "one edge";
    for (; job->one_in > 0 && share < ENOUGH; job->one_in /= SAMPLED_ONE_IN) {
        edges = job->one_in > 1 ? "one edge, and a sample of second ones," : "two edges";
        wg_enter_step(run, "second");
        wg_for_ranges(n, TASK_VERTICES, unite_roots_and_sample, job);
        wg_flatten(job->parents, n);
        giant = wg_sample_giant(job->parents, n, &share);
    }
    snprintf(run->choice, sizeof run->choice, "afforest with %s of each vertex", edges);
    wg_enter_step(run, "finish");
    wg_unite_outside(graph, giant, run, job->parents);
}

// Whether rows are short, and nearly all of a sample of them start near their vertex.
static bool suits_slices(const wg_graph *graph) {
    enum { SHORT_ROW = 5, SAMPLED_ROWS = 64, MOST_FAR = 4, NEAR_ONE_IN = 16 };
    const wg_vertex n = graph->vertex_count;
    if (graph->directed || graph->offsets[n] >= (uint64_t)SHORT_ROW * n)
        return false;
    uint32_t far = 0;
    for (uint64_t i = 0; i < SAMPLED_ROWS; i++) {
        const wg_vertex v = (wg_vertex)((wg_mix(i + 1) >> 32) * n >> 32);
        const wg_list row = wg_neighbours(graph, v);
        far += row.count > 0 && row.items[0] + n / NEAR_ONE_IN < v;
    }
    return far <= MOST_FAR;
}

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    const wg_vertex n = graph->vertex_count;
    sampling job = {wg_out_rows(graph), result->columns->items,
                    graph->offsets[n] >= (uint64_t)SAMPLED_FROM * n ? SAMPLED_ONE_IN : 1};
    if (wg_needs_strong(graph, &run->options)) {
        snprintf(run->choice, sizeof run->choice, "forward-backward");
        return wg_label_forward_backward(graph, run, job.parents);
    }
    if (suits_slices(graph)) {
        snprintf(run->choice, sizeof run->choice, "sliced");
        return wg_components_sliced.run.solve(graph, run, result);
    }
    wg_enter_step(run, "first");
    wg_for_ranges(n, 4 * TASK_VERTICES, take_first_edges, &job);
    wg_flatten(job.parents, n);
    unite_around_giant(graph, &job, run);
    return WG_OK;
}

const wg_variant wg_components_auto = {
    .kernel = &wg_components_kernel,
    .name = "auto",
    .summary = "picks a cheaper afforest, sliced, or forward-backward for strong ones",
    .run.solve = solve,
};

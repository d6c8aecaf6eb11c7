// Chooses among the tuned counters: `flat` if a sample of the degrees is low and even, and
// otherwise `hub-matrix` or `middle-vertex` by how long the oriented rows turn out. Each threshold
// is where the harness shows the variants cross.
#include <stdio.h>

#include "common/random.h"
#include "variants/triangles/tuned/tuned.h"

enum {
    SAMPLED_VERTICES = 256,
    UNSAMPLED_UP_TO = 8192, // vertices whose degrees take only microseconds to read
    FLAT_MEAN_DEGREE = 8,
    FLAT_END_DEGREE = 20, // the mean degree at the end of an edge
    // A sample can miss a small dense core. `flat` gives up at a vertex with this many neighbours
    // before it, so a wrong guess wastes at most one cheap pass.
    FLAT_MOST_LOWER = 128,
};

static bool looks_flat(const wg_graph *graph) {
    if (graph->edge_count == 0 ||
        2 * graph->edge_count > (uint64_t)FLAT_MEAN_DEGREE * graph->vertex_count)
        return false;
    double ends = 0;
    double squares = 0;
    bool all = graph->vertex_count <= UNSAMPLED_UP_TO;
    for (uint64_t i = 0; i < (all ? graph->vertex_count : SAMPLED_VERTICES); i++) {
        uint64_t v = all ? i : (wg_mix(i + 1) >> 32) * graph->vertex_count >> 32;
        double degree = wg_degree(graph, (wg_vertex)v);
        ends += degree;
        squares += degree * degree;
    }
    return squares <= FLAT_END_DEGREE * ends;
}

static wg_status count_triangles(const wg_graph *graph, wg_run *run, wg_triangles *answer) {
    const char *isa = wg_isa_name(run->options.isa);
    if (run->options.per_vertex) {
        snprintf(run->choice, sizeof run->choice, "middle-vertex with a tally, %s", isa);
        return wg_count_per_vertex(graph, run, answer);
    }
    if (!run->options.order && looks_flat(graph) &&
        wg_count_flat(graph, run, FLAT_MOST_LOWER, answer)) {
        snprintf(run->choice, sizeof run->choice, "flat, %s", isa);
        return WG_OK;
    }
    return wg_count_by_pivots(graph, run, WG_HUBS_IF_DENSE, answer);
}

const wg_variant wg_triangles_auto = {
    .kernel = &wg_triangles_kernel,
    .name = "auto",
    .summary = "picks flat, middle-vertex or hub-matrix from the degrees",
    .vector = true,
    .run.triangles = count_triangles,
};

// Chooses among the tuned counters by what the degrees show.
#include <stdio.h>

#include "variants/triangles/tuned/tuned.h"

static wg_status count_triangles(const wg_graph *graph, wg_run *run, wg_triangles *answer) {
    const char *isa = wg_isa_name(run->options.isa);
    if (run->options.per_vertex) {
        snprintf(run->choice, sizeof run->choice, "middle-vertex with a tally, %s", isa);
        return wg_count_per_vertex(graph, run, answer);
    }
    wg_enter(run, WG_ORDER);
    if (!run->options.order && wg_is_flat(graph)) {
        snprintf(run->choice, sizeof run->choice, "flat, %s", isa);
        return wg_count_flat(graph, run, answer);
    }
    uint32_t hubs = wg_choose_hubs(graph, run->options.isa);
    if (hubs)
        snprintf(run->choice, sizeof run->choice, "hub-matrix with %u hubs, %s", hubs, isa);
    else
        snprintf(run->choice, sizeof run->choice, "middle-vertex, %s", isa);
    return wg_count_by_pivots(graph, run, hubs, answer);
}

const wg_variant wg_triangles_auto = {
    .kernel = &wg_triangles_kernel,
    .name = "auto",
    .summary = "picks flat, middle-vertex or hub-matrix from the degrees",
    .vector = true,
    .run.triangles = count_triangles,
};

#include "wedge/louvain.h"

#include <math.h>

#include "variants/louvain/hierarchy.h"
#include "variants/louvain/partition.h"

extern const wg_variant wg_louvain_auto;

const wg_kernel wg_louvain_kernel = {
    .name = "louvain",
    .summary = "find communities of high modularity",
    .baseline = "naive",
    .tuned = &wg_louvain_auto,
    .weighted = true,
};

static wg_status check_labels(const wg_graph *graph, const wg_vertex *labels, wg_error *error) {
    bool beyond = false;
#pragma omp parallel for schedule(static) reduction(| : beyond)
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        beyond |= labels[v] >= graph->vertex_count;
    return beyond ? wg_fail(error, WG_WRONG, "a community's label is not below the vertex count")
                  : WG_OK;
}

static wg_status find(const wg_variant *finder, const wg_graph *graph, wg_run *run,
                      wg_communities *answer) {
    if (!(run->options.resolution >= 0) || isinf(run->options.resolution))
        return wg_fail(&run->error, WG_BAD_INPUT, "the resolution must be a number, 0 or more");
    double volume = wg_total_volume(graph);
    if (isinf(volume) || (volume > 0 && isinf(1 / volume)))
        return wg_fail(&run->error, WG_BAD_INPUT,
                       "the sum of the weights is beyond the range of a double; scale them");
    answer->of = WG_TAKE(&answer->pool, graph->vertex_count, wg_vertex);
    if (run->options.trace)
        answer->trace = WG_TAKE(&answer->pool, WG_MAX_TRACE, wg_sweep);
    if (answer->pool.failed)
        return wg_out_of_memory(&run->error);
#pragma omp parallel for schedule(static)
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        answer->of[v] = v;

    wg_status status = volume > 0 ? finder->run.louvain(graph, run, answer) : WG_OK;
    if (status == WG_OK)
        status = check_labels(graph, answer->of, &run->error);
    if (status != WG_OK)
        return status;
    answer->count = wg_number_labels(answer->of, graph->vertex_count, &answer->pool);
    if (run->options.hierarchy && !answer->pool.failed)
        wg_nest_levels(graph->vertex_count, answer);
    return wg_pool_status(&answer->pool, &run->error);
}

wg_status wg_find_communities(const wg_variant *finder, const wg_graph *graph, wg_run *run,
                              wg_communities *answer) {
    *answer = (wg_communities){.modularity = NAN};
    if (graph->directed)
        return wg_fail(&run->error, WG_BAD_INPUT,
                       "this kernel needs a graph built without options.directed");
    wg_run_begin(run, finder, WG_KERNEL);
    wg_status status = find(finder, graph, run, answer);
    if (status != WG_OK)
        wg_communities_free(answer);
    wg_run_end(run);
    return status;
}

void wg_communities_free(wg_communities *answer) {
    wg_pool_free(&answer->pool);
    *answer = (wg_communities){0};
}

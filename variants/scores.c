// What PageRank and shortest paths share.
#include "variants/scores.h"

#include <math.h>

#include "variants/pregel/pregel.h"
#include "wedge/ranks.h"
#include "wedge/read.h"

// Adding any finite weight to a distance below this stays finite.
static const double SAFE_DISTANCE = 0x1p970;

// A sum that overflowed would pass for a vertex that cannot be reached.
static wg_status check_distances(const wg_graph *graph, const wg_scores *answer, wg_error *error) {
    bool safe = true;
    for (wg_vertex v = 0; answer->of && v < graph->vertex_count; v++)
        safe &= (answer->of[v] < SAFE_DISTANCE) | (answer->of[v] == INFINITY);
    return safe ? WG_OK
                : wg_fail(error, WG_BAD_INPUT,
                          "some distances are over %.0e, where doubles may overflow; scale the "
                          "weights down",
                          SAFE_DISTANCE);
}

static wg_status check_ranks(const wg_graph *graph, const wg_scores *answer, wg_error *error) {
    for (wg_vertex v = 0; answer->of && v < graph->vertex_count; v++)
        if (!isfinite(answer->of[v]))
            return wg_fail(error, WG_BAD_INPUT,
                           "some weights are too large or too small for their shares to be worked "
                           "out in doubles; scale them");
    return WG_OK;
}

static wg_status conclude(const wg_variant *variant, wg_status status, const wg_graph *graph,
                          wg_run *run, wg_scores *answer) {
    wg_run_end(run);
    if (status == WG_OK && variant->kernel == &wg_sssp_kernel)
        status = check_distances(graph, answer, &run->error);
    else if (status == WG_OK && run->options.follow_weights)
        status = check_ranks(graph, answer, &run->error);
    status = wg_ranks_agree(variant->from_file ? run->options.ranks : NULL, status, &run->error);
    if (status != WG_OK)
        wg_scores_free(answer);
    return status;
}

wg_status wg_score(const wg_variant *variant, const wg_graph *graph, wg_run *run,
                   wg_scores *answer) {
    *answer = (wg_scores){0};
    wg_status status = wg_check_takes_graph(variant, &run->error);
    if (variant->kernel == &wg_pagerank_kernel && run->options.follow_weights &&
        !variant->follows_weights)
        return wg_fail(&run->error, WG_DECLINED, "%s does not follow weights", variant->name);
    if (status == WG_OK && variant->kernel == &wg_sssp_kernel)
        status = wg_find_source(graph, &run->options, &answer->source, &run->error);
    if (status != WG_OK)
        return status;
    wg_run_begin(run, variant, WG_KERNEL);
    answer->of = WG_TAKE(&answer->pool, graph->vertex_count, double);
    status = answer->of ? variant->run.score(graph, run, answer) : wg_out_of_memory(&run->error);
    return conclude(variant, status, graph, run, answer);
}

wg_status wg_score_file(const wg_variant *variant, const char *path, wg_run *run, wg_graph *graph,
                        wg_scores *answer) {
    *answer = (wg_scores){0};
    *graph = (wg_graph){0};
    run->options.directed = true;
    run->options.follow_weights &= variant->kernel == &wg_pagerank_kernel;
    run->options.weights =
        run->options.follow_weights || (run->options.weights && variant->kernel->weighted);
    wg_status status;
    if (variant->from_file) {
        wg_run_begin(run, variant, WG_READ);
        status = conclude(variant, variant->run.score_file(path, run, graph, answer), graph, run,
                          answer);
    } else {
        status = wg_load(path, run, graph);
        if (status == WG_OK)
            status = wg_score(variant, graph, run, answer);
    }
    if (status != WG_OK)
        wg_graph_free(graph);
    return status;
}

void wg_scores_free(wg_scores *answer) {
    wg_pool_free(&answer->pool);
    *answer = (wg_scores){0};
}

wg_status wg_score_by_program(const wg_job *job, wg_graph_or_file input, wg_run *run,
                              wg_scores *answer) {
    wg_outcome outcome = {0};
    wg_status status = input.path
                           ? wg_run_on_ranks(job, input.path, run, input.outline, &outcome)
                           : wg_run_on_threads(job, input.graph, answer->source, run, &outcome);
    wg_scores_free(answer);
    *answer = (wg_scores){
        .of = outcome.values,
        .rounds = (uint32_t)(outcome.superstep_count - 1),
        .source = outcome.source,
        .trace = outcome.trace,
        .trace_count = outcome.trace_count,
        .pool = outcome.pool,
    };
    return status;
}

wg_status wg_check_direct_options(wg_run *run) {
    if (run->options.partitioner != WG_BY_EDGES)
        wg_add_remark(run, "auto has no partitions; the pregel and mpi variants do");
    if (!run->options.checkpoint)
        return WG_OK;
    return wg_fail(&run->error, WG_DECLINED,
                   "auto keeps no checkpoints; the pregel and mpi variants do");
}

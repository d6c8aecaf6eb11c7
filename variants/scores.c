// What PageRank and shortest paths share.
#include "variants/scores.h"

static wg_status take_scores(wg_status status, const wg_scores *answer, const char *name,
                             const char *rounds, wg_result *result) {
    result->pool = answer->pool;
    result->source = answer->source;
    result->supersteps = answer->trace;
    result->superstep_count = answer->trace_count;
    if (answer->of)
        result->columns[result->column_count++] = (wg_values){name, WG_NUMBER, answer->of};
    if (rounds)
        wg_set_count(result, rounds, answer->rounds);
    return status;
}

wg_status wg_call_scorer(const wg_variant *variant, wg_graph_or_file input, wg_run *run,
                         const char *name, const char *rounds, wg_result *result) {
    wg_scores answer = {.source = result->source};
    wg_status status;
    if (input.path)
        status = variant->run.score_file(input.path, run, input.outline, &answer);
    else if ((answer.of = WG_TAKE(&answer.pool, input.graph->vertex_count, double)))
        status = variant->run.score(input.graph, run, &answer);
    else
        status = wg_out_of_memory(&run->error);
    return take_scores(status, &answer, name, rounds, result);
}

wg_status wg_score_by_program(const wg_job *job, wg_graph_or_file input, wg_run *run,
                              wg_scores *answer) {
    wg_outcome outcome = {0};
    wg_status status = wg_run_program(job, input, answer->source, run, &outcome);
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

wg_status wg_check_direct_options(const char *variant, wg_run *run) {
    if (run->options.partitioner != WG_BY_EDGES)
        wg_add_remark(run, "%s has no partitions; the pregel and mpi variants do", variant);
    if (!run->options.checkpoint)
        return WG_OK;
    return wg_fail(&run->error, WG_DECLINED,
                   "%s keeps no checkpoints; the pregel and mpi variants do", variant);
}

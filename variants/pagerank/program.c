#include "variants/pagerank/program.h"

#include "variants/scores.h"

static void compute(wg_visit *visit, double *rank, const double *shares, size_t count) {
    take_round(visit, rank, shares, count, wg_out_degree(visit));
}

WG_VERTEX_PROGRAM(wg_pagerank_program, compute, .combine = wg_sum_double, .master = is_done);

wg_status wg_pagerank_by_program(wg_graph_or_file input, wg_delivery delivery, wg_run *run,
                                 wg_scores *answer) {
    parameters given = {run->options.tolerance, wg_most_rounds(&run->options), run->options.sinks};
    wg_job job = {
        run->options.follow_weights ? &wg_weighted_pagerank_program : &wg_pagerank_program,
        delivery, &given, sizeof given,
        .aggregators = {[DANGLING] = wg_sum_aggregator(), [CHANGE] = wg_sum_aggregator()}};
    return wg_score_by_program(&job, input, run, answer);
}

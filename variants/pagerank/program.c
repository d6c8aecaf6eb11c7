// PageRank as a vertex program. Superstep k is round k; sinks hand their rank to an aggregator.
#include <math.h>

#include "variants/scores.h"

typedef double wg_value;
typedef double wg_message;
#include "wedge/vertex_program.h"

enum { STRANDED, CHANGE };

typedef struct {
    double tolerance;
    uint32_t rounds;
    wg_sinks sinks;
} parameters;

static void compute(wg_visit *visit, double *rank, const double *shares, size_t count) {
    const wg_overview *all = wg_overview_of(visit);
    const parameters *given = all->parameters;
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += shares[i];
    double even = all->superstep == 0
                      ? 1
                      : 1 - WG_DAMPING + WG_DAMPING * *(const double *)all->totals[STRANDED];
    double next = even / all->vertex_count + WG_DAMPING * sum;
    if (given->tolerance > 0)
        wg_aggregate(visit, CHANGE, &(double){fabs(next - *rank)});
    *rank = next;
    if (wg_out_degree(visit) > 0)
        wg_send_to_neighbours(visit, *rank / wg_out_degree(visit));
    else if (given->sinks == WG_SINKS_SPREAD)
        wg_aggregate(visit, STRANDED, rank);
}

static bool is_done(const wg_overview *all) {
    const parameters *given = all->parameters;
    return all->superstep >= given->rounds ||
           (all->superstep > 0 && *(const double *)all->totals[CHANGE] < given->tolerance);
}

WG_VERTEX_PROGRAM(wg_pagerank_program, compute, .combine = wg_sum_double, .master = is_done);

wg_status wg_pagerank_by_program(wg_graph_or_file input, wg_delivery delivery, wg_run *run,
                                 wg_scores *answer) {
    parameters given = {run->options.tolerance, wg_most_rounds(&run->options), run->options.sinks};
    wg_job job = {
        &wg_pagerank_program, delivery, &given, sizeof given,
        .aggregators = {[STRANDED] = wg_sum_aggregator(), [CHANGE] = wg_sum_aggregator()}};
    return wg_score_by_program(&job, input, run, answer);
}

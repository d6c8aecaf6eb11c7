// The pull loop without its mispredicted branches: rows are cut into short pieces, which are binned
// by length. Wins while the shares fit a cache, or the ids have locality.
#include "variants/pagerank/tuned/tuned.h"

static wg_status score(const wg_graph *graph, wg_run *run, wg_scores *answer) {
    return wg_iterate_ranks("binned", WG_BINS, graph, run, answer);
}

const wg_variant wg_pagerank_binned = {
    .kernel = &wg_pagerank_kernel,
    .name = "binned",
    .summary = "pull, over pieces of rows that are binned by length",
    .follows_weights = true,
    .run.score = score,
    .parameters = WG_PARAMETERS(&wg_momentum_parameter),
};

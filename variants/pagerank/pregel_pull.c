// A share stays with its sender, and the neighbours fetch it over the arcs into them (Shun and
// Blelloch, 2013). All vertices send in every round, so this never pushes.
#include "variants/scores.h"

static wg_status score(const wg_graph *graph, wg_run *run, wg_scores *answer) {
    return wg_pagerank_by_program((wg_graph_or_file){graph}, WG_PUSH_OR_PULL, run, answer);
}

const wg_variant wg_pagerank_pregel_pull = {
    .kernel = &wg_pagerank_kernel,
    .name = "pregel-pull",
    .summary = "a vertex program; vertices fetch their shares when most send",
    .follows_weights = true,
    .run.score = score,
};

// Only the shortest offer for a vertex is kept.
#include "variants/scores.h"

static wg_status score(const wg_graph *graph, wg_run *run, wg_scores *answer) {
    return wg_sssp_by_program((wg_graph_or_file){graph}, WG_COMBINE, run, answer);
}

const wg_variant wg_sssp_pregel_combiner = {
    .kernel = &wg_sssp_kernel,
    .name = "pregel-combiner",
    .summary = "a vertex program; each worker sends a vertex only its best offer",
    .run.score = score,
};

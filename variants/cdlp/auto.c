// Hashing, wherever the answer is not plain without it: from the rows alone in the first round,
// from the round before last, or from a majority for the vertex's own label.
#include "variants/cdlp/cdlp.h"

// Counting that many votes costs no more than looking for a majority.
enum { FEW_VOTES = 8 };

static wg_vertex find_mode(wg_ballot *ballot) {
    const wg_vertex *labels = ballot->labels;
    if (ballot->count <= 2)
        return (wg_vertex)wg_min(labels[0], labels[ballot->count - 1]);
    if (ballot->count <= FEW_VOTES)
        return wg_mode_by_hashing(ballot);
    uint32_t votes = 0;
    for (uint32_t i = 0; i < ballot->count; i++)
        votes += labels[i] == ballot->own;
    return votes > ballot->count / 2 ? ballot->own : wg_mode_by_hashing(ballot);
}

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    return wg_propagate(graph, find_mode, true, run, result);
}

const wg_variant wg_cdlp_auto = {
    .kernel = &wg_cdlp_kernel,
    .name = "auto",
    .summary = "hashing that skips the vertices whose label is already known",
    .run.solve = solve,
};

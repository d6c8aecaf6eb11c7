// The vertex program on the ranks of an MPI job. Each reads and holds its share, and sends a vertex
// of another rank at most one message a superstep.
#include "variants/scores.h"
#include "wedge/ranks.h"

static wg_status score(const char *path, wg_run *run, wg_graph *outline, wg_scores *answer) {
    return wg_pagerank_by_program((wg_graph_or_file){NULL, path, outline}, WG_COMBINE, run, answer);
}

const wg_variant wg_pagerank_mpi = {
    .kernel = &wg_pagerank_kernel,
    .name = "mpi",
    .summary = "the vertex program on MPI ranks, each with its share of the file",
    .from_file = true,
    .needs = &wg_needs_mpi,
    .follows_weights = true,
    .run.score_file = score,
};

// Cache blocking: the matrix in tiles, with the shares of sparse tiles copied out first. Wins where
// the shares are far larger than the cache, and the ids have no locality.
#include "variants/pagerank/tuned/tuned.h"

static wg_status score(const wg_graph *graph, wg_run *run, wg_scores *answer) {
    return wg_iterate_ranks("tiled", WG_TILES, graph, run, answer);
}

const wg_variant wg_pagerank_tiled = {
    .kernel = &wg_pagerank_kernel,
    .name = "tiled",
    .summary = "the matrix in cache-sized tiles of 16-bit arcs",
    .follows_weights = true,
    .run.score = score,
    .parameters = WG_PARAMETERS(&wg_momentum_parameter, &wg_dense_tile_parameter),
};

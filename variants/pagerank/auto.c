// Chooses between `binned` and `tiled`, by the size of the shares and a sample of how far arcs
// reach.
#include "variants/pagerank/tuned/tuned.h"

static wg_status score(const wg_graph *graph, wg_run *run, wg_scores *answer) {
    return wg_iterate_ranks("auto", WG_BINS_OR_TILES, graph, run, answer);
}

const wg_variant wg_pagerank_auto = {
    .kernel = &wg_pagerank_kernel,
    .name = "auto",
    .summary = "picks binned or tiled, and momentum on the way to a tolerance",
    .follows_weights = true,
    .run.score = score,
    .parameters =
        WG_PARAMETERS(&wg_momentum_parameter, &wg_dense_tile_parameter, &wg_tiles_from_parameter),
};

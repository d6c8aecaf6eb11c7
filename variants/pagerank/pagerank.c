#include <math.h>

#include "wedge/scores.h"

extern const wg_variant wg_pagerank_auto;

const wg_kernel wg_pagerank_kernel = {
    .name = "pagerank",
    .summary = "rank the vertices by a random walk",
    .baseline = "pregel",
    .tuned = &wg_pagerank_auto,
    .directed = true,
};

// The first round changes the ranks by at most 2, and each damps the change of the one before. So
// this ends a run whose tolerance lies below the rounding errors.
uint32_t wg_most_rounds(const wg_options *options) {
    if (options->tolerance <= 0)
        return options->iterations;
    return 2 + (uint32_t)fmax(0, (log(options->tolerance) - log(2)) / log(WG_DAMPING));
}

// Each thread searches from sources of its own, and never waits (Bader and Madduri, 2006). The
// memory grows with the threads.
#include "variants/betweenness/betweenness.h"

const wg_variant wg_betweenness_by_source = {
    .kernel = &wg_betweenness_kernel,
    .name = "by-source",
    .summary = "each thread takes sources of its own",
    .run.solve = wg_sum_by_source,
};

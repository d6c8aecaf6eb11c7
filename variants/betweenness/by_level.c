// One source at a time, with all threads on each level of its direction-optimising search (Madduri
// et al., 2009). The scores have the same bits on any number of threads.
#include "variants/betweenness/betweenness.h"

const wg_variant wg_betweenness_by_level = {
    .kernel = &wg_betweenness_kernel,
    .name = "by-level",
    .summary = "all threads share each level of one source's search",
    .run.solve = wg_sum_by_level,
};

#include "wedge/scores.h"

extern const wg_variant wg_sssp_auto;

const wg_kernel wg_sssp_kernel = {
    .name = "sssp",
    .summary = "the distance of each vertex from one source",
    .baseline = "pregel",
    .tuned = &wg_sssp_auto,
    .weighted = true,
    .directed = true,
};

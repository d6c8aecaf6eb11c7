#include "wedge/scores.h"

const wg_kernel wg_sssp_kernel = {
    .name = "sssp",
    .summary = "the distance of each vertex from one source",
    .baseline = "pregel",
    .tuned = "auto",
    .weighted = true,
    .directed = true,
};

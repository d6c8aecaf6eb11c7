// Each thread searches from sources of its own, and never waits.
#include <omp.h>

#include "variants/closeness/closeness.h"

wg_status wg_sum_one_by_one(const wg_graph *graph, wg_run *run, wg_result *result) {
    return wg_sum_shares(graph, result->sources, wg_search_one_by_one,
                         (uint32_t)omp_get_max_threads(), run, result);
}

const wg_variant wg_closeness_by_source = {
    .kernel = &wg_closeness_kernel,
    .name = "by-source",
    .summary = "each thread takes sources of its own",
    .run.solve = wg_sum_one_by_one,
    .parameters = WG_PARAMETERS(&wg_by_weights_parameter),
};

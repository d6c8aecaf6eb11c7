// The textbook's search from each source in turn.
#include "variants/closeness/closeness.h"

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    return wg_sum_shares(graph, result->sources, wg_search_one_by_one, 1, run, result);
}

const wg_variant wg_closeness_serial = {
    .kernel = &wg_closeness_kernel,
    .name = "serial",
    .summary = "one search from each source",
    .serial = true,
    .run.solve = solve,
    .parameters = WG_PARAMETERS(&wg_by_weights_parameter),
};

// PKT (Kabir and Madduri, 2017): all edges of the lowest support go in one parallel round. The
// supports come from the tuned counter, and an edge's triangles from a merge of its ends' rows.
#include "variants/ktruss/ktruss.h"

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    return wg_peel_edges(graph, false, run, result->columns->items);
}

const wg_variant wg_ktruss_parallel = {
    .kernel = &wg_ktruss_kernel,
    .name = "parallel",
    .summary = "peels all edges of the lowest support at once",
    .vector = true,
    .run.solve = solve,
};

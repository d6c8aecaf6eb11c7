// `parallel` with vector intersections, and with rows that shed their edges as those go (Che et
// al., 2020).
#include "variants/ktruss/ktruss.h"

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    return wg_peel_edges(graph, true, run, result->columns->items);
}

const wg_variant wg_ktruss_auto = {
    .kernel = &wg_ktruss_kernel,
    .name = "auto",
    .summary = "parallel peeling with vector intersections, on shrinking rows",
    .vector = true,
    .run.solve = solve,
};

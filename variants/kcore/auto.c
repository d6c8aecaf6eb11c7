// Parallel peeling that scans only the vertices that are left, skips empty levels, and lowers the
// degrees in flat batches. A small round stays on one thread, and takes no atomic step.
#include "common/peel.h"
#include "variants/kcore/kcore.h"

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    return wg_peel_vertices(graph, run, result->columns->items, NULL);
}

const wg_variant wg_kcore_auto = {
    .kernel = &wg_kcore_kernel,
    .name = "auto",
    .summary = "parallel peeling in flat batches, over a shrinking list",
    .run.solve = solve,
};

// Like `dense`, but a vertex is visited again only after a neighbour has moved somewhere other than
// its own community. Late sweeps, in which few vertices move, then cost little.
#include "variants/louvain/serial.h"

static wg_status find_communities(const wg_graph *graph, wg_run *run, wg_result *result) {
    return wg_serial_louvain(graph, run, wg_dense_gain_loop, true, result);
}

const wg_variant wg_louvain_pruned = {
    .kernel = &wg_louvain_kernel,
    .name = "pruned",
    .summary = "dense, revisiting only what may change",
    .serial = true,
    .run.solve = find_communities,
    .parameters = WG_PARAMETERS(&wg_objective_parameter, &wg_initial_parameter, &wg_seed_parameter),
};

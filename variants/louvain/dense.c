// One pass over the row adds each edge to its community's entry in an array, and a second reads the
// sums and clears them. A vertex of degree d costs d.
#include "variants/louvain/serial.h"

void wg_dense_gain_loop(const wg_serial_level *level, wg_vertex v, wg_offer *offer) {
    const wg_graph *graph = level->graph;
    uint32_t count = 0;
    for (uint64_t e = graph->offsets[v]; e < graph->offsets[v + 1]; e++) {
        wg_vertex c = level->community[graph->neighbours[e]];
        level->listed[count] = c;
        count += level->links[c] == 0;
        level->links[c] += wg_weight(graph, e);
    }
    // Edges of weight 0 can list a community twice, so nothing is cleared before all are read.
    for (uint32_t i = 0; i < count; i++)
        wg_consider(level, offer, level->listed[i], level->links[level->listed[i]]);
    for (uint32_t i = 0; i < count; i++)
        level->links[level->listed[i]] = 0;
}

static wg_status find_communities(const wg_graph *graph, wg_run *run, wg_result *result) {
    return wg_serial_louvain(graph, run, wg_dense_gain_loop, false, result);
}

const wg_variant wg_louvain_dense = {
    .kernel = &wg_louvain_kernel,
    .name = "dense",
    .summary = "one pass into an accumulator array",
    .serial = true,
    .run.solve = find_communities,
    .parameters = WG_PARAMETERS(&wg_objective_parameter, &wg_initial_parameter, &wg_seed_parameter),
};

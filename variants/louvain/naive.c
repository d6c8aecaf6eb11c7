// The gain loop as the formula reads: for each neighbour, sum the edges into its community. A
// vertex of degree d costs d².
#include "variants/louvain/serial.h"

static void gain_for_each_neighbour(const wg_serial_level *level, wg_vertex v, wg_offer *offer) {
    wg_list row = wg_neighbours(level->graph, v);
    for (uint32_t i = 0; i < row.count; i++) {
        wg_vertex c = level->community[row.items[i]];
        wg_consider(level, offer, c, wg_link_to(level, v, c));
    }
}

static wg_status find_communities(const wg_graph *graph, wg_run *run, wg_result *result) {
    return wg_serial_louvain(graph, run, gain_for_each_neighbour, false, result);
}

const wg_variant wg_louvain_naive = {
    .kernel = &wg_louvain_kernel,
    .name = "naive",
    .summary = "works out the gain again for every neighbour",
    .serial = true,
    .run.solve = find_communities,
    .parameters = WG_PARAMETERS(&wg_objective_parameter, &wg_initial_parameter, &wg_seed_parameter),
};

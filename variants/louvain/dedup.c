// Like `naive`, but a hash set skips the communities already seen. A vertex of degree d that
// touches c communities costs d·c, which falls as they merge.
#include "common/vertex_set.h"
#include "variants/louvain/serial.h"

static void gain_for_each_community(const wg_serial_level *level, wg_vertex v, wg_offer *offer) {
    wg_list row = wg_neighbours(level->graph, v);
    wg_vertex_set seen = wg_set_new(level->listed, row.count);
    for (uint32_t i = 0; i < row.count; i++) {
        wg_vertex c = level->community[row.items[i]];
        wg_vertex *slot = wg_set_find(seen, c);
        if (*slot == c)
            continue;
        *slot = c;
        wg_consider(level, offer, c, wg_link_to(level, v, c));
    }
}

static wg_status find_communities(const wg_graph *graph, wg_run *run, wg_result *result) {
    return wg_serial_louvain(graph, run, gain_for_each_community, false, result);
}

const wg_variant wg_louvain_dedup = {
    .kernel = &wg_louvain_kernel,
    .name = "dedup",
    .summary = "a hash set skips communities already seen",
    .serial = true,
    .run.solve = find_communities,
    .parameters = WG_PARAMETERS(&wg_objective_parameter, &wg_initial_parameter, &wg_seed_parameter),
};

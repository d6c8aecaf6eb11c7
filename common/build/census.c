#include "common/build/census.h"

#include "common/bits.h"
#include "common/scan.h"

// Ends to a task: enough to hide the scheduling.
enum { SWEEP = 1 << 14 };

wg_census wg_census_new(const wg_arcs *arcs, wg_pool *pool) {
    return (wg_census){
        .degrees = WG_TAKE(pool, arcs->id_limit, uint32_t),
        .flags = WG_TAKE(pool, arcs->id_limit, uint8_t),
        .loops = arcs->weight_count ? WG_TAKE(pool, arcs->id_limit, double) : NULL,
    };
}

static void number_ends(const wg_census *census, const wg_arcs *arcs, size_t sweep, wg_vertex v,
                        uint64_t offset, wg_graph *graph) {
    uint32_t last = (uint32_t)wg_min((sweep + 1) * SWEEP, arcs->id_limit);
    for (uint32_t end = (uint32_t)(sweep * SWEEP); end < last; end++) {
        uint32_t degree = census->degrees[end];
        census->degrees[end] = v;
        if (degree == 0 && census->flags[end] == 0)
            continue;
        if (census->flags[end] & WG_END_LOOP)
            graph->loops[v] = census->loops ? census->loops[end] : 1;
        graph->ids[v] = wg_arcs_id(arcs, end);
        graph->offsets[v++] = offset;
        offset += degree;
    }
}

wg_status wg_lay_out(const wg_census *census, const wg_arcs *arcs, wg_graph *graph,
                     wg_error *error) {
    size_t sweeps = wg_divide_up(arcs->id_limit, SWEEP);
    uint64_t *vertices = WG_TAKE(&graph->pool, 2 * sweeps, uint64_t);
    if (!vertices)
        return wg_out_of_memory(error);
    uint64_t *entries = vertices + sweeps;
    unsigned flags = 0;
#pragma omp parallel for schedule(static) reduction(| : flags) if (sweeps > 1)
    for (size_t sweep = 0; sweep < sweeps; sweep++) {
        uint64_t present = 0;
        uint64_t degrees = 0;
        size_t last = wg_min((sweep + 1) * SWEEP, arcs->id_limit);
        for (size_t end = sweep * SWEEP; end < last; end++) {
            present += (census->degrees[end] | census->flags[end]) != 0;
            degrees += census->degrees[end];
            flags |= census->flags[end];
        }
        vertices[sweep] = present;
        entries[sweep] = degrees;
    }
    size_t vertex_count = wg_scan(vertices, sweeps);
    uint64_t entry_count = wg_scan(entries, sweeps);

    graph->vertex_count = (wg_vertex)vertex_count;
    graph->edge_count = entry_count / 2;
    graph->offsets = WG_TAKE(&graph->pool, vertex_count + 1, uint64_t);
    graph->ids = WG_TAKE(&graph->pool, vertex_count, uint64_t);
    graph->neighbours = WG_TAKE(&graph->pool, entry_count, wg_vertex);
    if (arcs->weight_count)
        graph->weights = WG_TAKE(&graph->pool, entry_count, double);
    if (flags & WG_END_LOOP)
        graph->loops = WG_TAKE(&graph->pool, vertex_count, double);
    if (graph->pool.failed)
        return wg_out_of_memory(error);
#pragma omp parallel for schedule(static) if (sweeps > 1)
    for (size_t sweep = 0; sweep < sweeps; sweep++)
        number_ends(census, arcs, sweep, (wg_vertex)vertices[sweep], entries[sweep], graph);
    graph->offsets[vertex_count] = entry_count;
    wg_pool_drop(&graph->pool, vertices);
    return WG_OK;
}

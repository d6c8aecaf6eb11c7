#include "common/build/end_table.h"

#include <string.h>

#include "common/bits.h"
#include "common/scan.h"

// Ends to a task: enough to hide the scheduling.
enum { SWEEP = 1 << 14 };

// For each sweep, how many of these it has, and then how many come before it.
typedef struct {
    uint64_t *vertices, *entries, *in_entries;
} sweep_sums;

wg_end_table wg_end_table_new(const wg_arcs *arcs, const wg_options *options, wg_pool *pool) {
    wg_end_table end_table = {
        .rule = wg_joining_for(arcs, options),
        .degrees = WG_TAKE(pool, arcs->id_limit, uint32_t),
        .flags = WG_TAKE(pool, arcs->id_limit, uint8_t),
        .loops = arcs->weight_count ? WG_TAKE(pool, arcs->id_limit, double) : NULL,
    };
    end_table.in_degrees =
        end_table.rule.directed ? WG_TAKE(pool, arcs->id_limit, uint32_t) : end_table.degrees;
    _Static_assert(WG_END_SEEN == true, "declared ends are copied as flags");
    if (arcs->declared && end_table.flags)
        memcpy(end_table.flags, arcs->declared, arcs->id_limit);
    return end_table;
}

// Returns the union of the ends' flags.
static unsigned sum_sweeps(const wg_end_table *end_table, uint64_t end_count, sweep_sums sums) {
    unsigned flags = 0;
#pragma omp parallel for schedule(static) reduction(| : flags) if (end_count > SWEEP)
    for (size_t sweep = 0; sweep < wg_divide_up(end_count, SWEEP); sweep++) {
        uint64_t present = 0;
        uint64_t entries = 0;
        uint64_t in_entries = 0;
        for (size_t end = sweep * SWEEP, last = wg_min(end + SWEEP, end_count); end < last; end++) {
            present +=
                (end_table->degrees[end] | end_table->in_degrees[end] | end_table->flags[end]) != 0;
            entries += end_table->degrees[end];
            in_entries += end_table->in_degrees[end];
            flags |= end_table->flags[end];
        }
        sums.vertices[sweep] = present;
        sums.entries[sweep] = entries;
        sums.in_entries[sweep] = in_entries;
    }
    return flags;
}

static void number_ends(const wg_end_table *end_table, const wg_arcs *arcs, size_t sweep,
                        sweep_sums sums, const wg_graph *graph) {
    wg_vertex v = (wg_vertex)sums.vertices[sweep];
    uint64_t offset = sums.entries[sweep];
    uint64_t in_offset = sums.in_entries[sweep];
    uint32_t last = (uint32_t)wg_min((sweep + 1) * SWEEP, arcs->id_limit);
    for (uint32_t end = (uint32_t)(sweep * SWEEP); end < last; end++) {
        uint32_t degree = end_table->degrees[end];
        uint32_t in_degree = end_table->in_degrees[end];
        end_table->degrees[end] = v;
        if ((degree | in_degree | end_table->flags[end]) == 0)
            continue;
        if (graph->loops && end_table->flags[end] & WG_END_LOOP)
            graph->loops[v] = end_table->loops ? wg_loop_of(end_table->loops[end]) : 1;
        graph->ids[v] = wg_arcs_id(arcs, end);
        graph->in_offsets[v] = in_offset;
        graph->offsets[v++] = offset;
        offset += degree;
        in_offset += in_degree;
    }
}

static void allocate_rows(wg_graph *graph, uint64_t entries, bool weighted) {
    size_t bounds = (size_t)graph->vertex_count + 1;
    graph->in_offsets = graph->offsets = WG_TAKE(&graph->pool, bounds, uint64_t);
    graph->in_neighbours = graph->neighbours = WG_TAKE(&graph->pool, entries, wg_vertex);
    graph->in_weights = graph->weights = weighted ? WG_TAKE(&graph->pool, entries, double) : NULL;
    if (!graph->directed)
        return;
    graph->in_offsets = WG_TAKE(&graph->pool, bounds, uint64_t);
    graph->in_neighbours = WG_TAKE(&graph->pool, entries, wg_vertex);
    graph->in_weights = weighted ? WG_TAKE(&graph->pool, entries, double) : NULL;
}

// Every name comes from the file, so each named end is a vertex and keeps its number.
static void copy_names(const wg_arcs *arcs, wg_graph *graph) {
    size_t bounds = arcs->id_limit + 1;
    size_t bytes = arcs->names.starts[arcs->id_limit];
    graph->names =
        (wg_names){WG_TAKE(&graph->pool, bytes, char), WG_TAKE(&graph->pool, bounds, uint64_t)};
    if (graph->pool.failed)
        return;
    memcpy(graph->names.text, arcs->names.text, bytes);
    memcpy(graph->names.starts, arcs->names.starts, bounds * sizeof(uint64_t));
}

wg_status wg_lay_out(const wg_end_table *end_table, const wg_arcs *arcs, wg_graph *graph,
                     wg_error *error) {
    size_t sweeps = wg_divide_up(arcs->id_limit, SWEEP);
    uint64_t *counts = WG_TAKE(&graph->pool, 3 * sweeps, uint64_t);
    if (!counts)
        return wg_out_of_memory(error);
    sweep_sums sums = {counts, counts + sweeps, counts + 2 * sweeps};
    unsigned flags = sum_sweeps(end_table, arcs->id_limit, sums);
    wg_vertex n = (wg_vertex)wg_scan(sums.vertices, sweeps);
    uint64_t entries = wg_scan(sums.entries, sweeps);
    wg_scan(sums.in_entries, sweeps);

    graph->vertex_count = n;
    graph->directed = end_table->rule.directed;
    graph->edge_count = graph->directed ? entries : entries / 2;
    allocate_rows(graph, entries, arcs->weight_count > 0);
    graph->ids = WG_TAKE(&graph->pool, n, uint64_t);
    graph->loops = flags & WG_END_LOOP ? WG_TAKE(&graph->pool, n, double) : NULL;
    if (arcs->names.text)
        copy_names(arcs, graph);
    if (graph->pool.failed)
        return wg_out_of_memory(error);
#pragma omp parallel for schedule(static) if (sweeps > 1)
    for (size_t sweep = 0; sweep < sweeps; sweep++)
        number_ends(end_table, arcs, sweep, sums, graph);
    graph->offsets[n] = graph->in_offsets[n] = entries;
    wg_pool_drop(&graph->pool, counts);
    return WG_OK;
}

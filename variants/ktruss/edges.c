#include "variants/ktruss/edges.h"

#include "common/random.h"
#include "common/scan.h"
#include "variants/triangles/tuned/tally.h"
#include "wedge/oriented.h"

enum {
    TASK_VERTICES = 256,
    // Up to this mean of an edge's lower degree, ordering and orienting cost more than they save.
    DIRECT_DEGREE = 6,
    ENTRIES_AHEAD = 8,
    GALLOP_FROM = 16, // one row's length over the other's
};

// Takes the supports, which lie by the edges' places, and leaves there the edges' numbers.
static void number_edges(wg_split_graph *split, uint32_t *by_place, uint64_t *firsts,
                         wg_truss_edges *edges) {
    const wg_graph *graph = split->graph;
#pragma omp parallel for schedule(dynamic, TASK_VERTICES)
    for (wg_vertex v = 0; v < graph->vertex_count; v++) {
        uint32_t count = 0;
        for (uint32_t i = 0; i < split->lower_counts[v]; i++)
            count += by_place[graph->offsets[v] + i] > 0;
        firsts[v] = count;
    }
    edges->count = (uint32_t)wg_scan(firsts, graph->vertex_count);
    if (!(edges->supports = WG_TAKE(&edges->pool, edges->count, int32_t)))
        return;
#pragma omp parallel for schedule(dynamic, TASK_VERTICES)
    for (wg_vertex v = 0; v < graph->vertex_count; v++) {
        uint32_t next = (uint32_t)firsts[v];
        uint32_t *own = by_place + graph->offsets[v];
        for (uint32_t i = 0; i < split->lower_counts[v]; i++) {
            if (own[i])
                edges->supports[next] = (int32_t)own[i];
            own[i] = own[i] ? next++ : WG_NO_EDGE;
        }
    }
}

// Leaves in `sizes` how many entries of each row have a number.
static void number_entries(const wg_split_graph *split, const uint32_t *by_place, uint32_t *numbers,
                           uint64_t *sizes) {
    const wg_graph *graph = split->graph;
#pragma omp parallel for schedule(dynamic, TASK_VERTICES)
    for (wg_vertex v = 0; v < graph->vertex_count; v++) {
        uint32_t count = 0;
        for (uint64_t at = graph->offsets[v]; at < graph->offsets[v + 1]; at++) {
            __builtin_prefetch(&graph->offsets[graph->neighbours[at + 2 * ENTRIES_AHEAD]]);
            const uint64_t later = graph->offsets[graph->neighbours[wg_min(
                at + ENTRIES_AHEAD, 2 * graph->edge_count - 1)]];
            __builtin_prefetch(split->entries + later);
            __builtin_prefetch(split->entries + later + WG_CACHE_LINE / sizeof(wg_vertex));
            __builtin_prefetch(by_place + later);
            numbers[at] = by_place[wg_edge_place(split, v, graph->neighbours[at])];
            count += numbers[at] != WG_NO_EDGE;
        }
        sizes[v] = count;
    }
}

static void copy_rows(const wg_graph *graph, const uint32_t *numbers, uint64_t *starts,
                      wg_truss_edges *edges) {
    wg_scan(starts, graph->vertex_count);
    edges->ends = WG_TAKE(&edges->pool, edges->count, wg_arc);
    edges->rows = WG_TAKE(&edges->pool, graph->vertex_count, wg_row_extent);
    edges->heads = WG_TAKE(&edges->pool, 2 * (size_t)edges->count, wg_vertex);
    edges->numbers = WG_TAKE(&edges->pool, 2 * (size_t)edges->count, uint32_t);
    if (edges->pool.failed)
        return;
#pragma omp parallel for schedule(dynamic, TASK_VERTICES)
    for (wg_vertex v = 0; v < graph->vertex_count; v++) {
        uint64_t next = starts[v];
        for (uint64_t at = graph->offsets[v]; at < graph->offsets[v + 1]; at++) {
            if (numbers[at] == WG_NO_EDGE)
                continue;
            if (graph->neighbours[at] < v)
                edges->ends[numbers[at]] = (wg_arc){v, graph->neighbours[at]};
            edges->heads[next] = graph->neighbours[at];
            edges->numbers[next++] = numbers[at];
        }
        edges->rows[v] = (wg_row_extent){starts[v], (uint32_t)(next - starts[v])};
    }
}

static bool is_flat(const wg_graph *graph) {
    enum { SAMPLED_ARCS = 256 };
    uint64_t shorter = 0;
    for (uint64_t i = 0; graph->edge_count && i < SAMPLED_ARCS; i++) {
        uint64_t at = wg_mix(i + 1) % (2 * graph->edge_count);
        shorter += wg_min(wg_degree(graph, wg_first_row_from(graph, at + 1) - 1),
                          wg_degree(graph, graph->neighbours[at]));
    }
    return shorter <= DIRECT_DEGREE * SAMPLED_ARCS;
}

static uint32_t count_common(wg_list a, wg_list b) {
    bool skewed = wg_max(a.count, b.count) / GALLOP_FROM > wg_min(a.count, b.count);
    return (uint32_t)(skewed ? wg_count_by_galloping(a, b) : wg_count_shared(a, b));
}

// Leaves each edge's support at its entry in the higher end's row, and counts those that have one.
static void intersect_rows(const wg_graph *graph, wg_run *run, uint32_t *supports,
                           uint64_t *counts) {
#pragma omp parallel for schedule(dynamic, 4)
    for (wg_vertex first = 0; first < graph->vertex_count; first += TASK_VERTICES) {
        bool going = wg_keep_going(run, "counting", (double)first / graph->vertex_count);
        for (wg_vertex v = first; v < wg_min(first + TASK_VERTICES, graph->vertex_count); v++) {
            wg_list row = wg_neighbours(graph, v);
            uint32_t *own = supports + graph->offsets[v];
            uint32_t count = 0;
            for (uint32_t i = 0; i < row.count; i++) {
                uint32_t support = going && row.count > 1 && row.items[i] < v
                                       ? count_common(row, wg_neighbours(graph, row.items[i]))
                                       : 0;
                own[i] = support ? support : WG_NO_EDGE;
                count += support > 0;
            }
            counts[v] = count;
        }
    }
}

// As number_edges and number_entries do, from those supports. An entry has one writer: the row's
// own thread if it leads downwards, and otherwise that of the other end.
static void number_directly(const wg_graph *graph, uint32_t *numbers, uint64_t *sums,
                            wg_truss_edges *edges) {
    edges->count = (uint32_t)wg_scan(sums, graph->vertex_count);
    if (edges->count == 0 || !(edges->supports = WG_TAKE(&edges->pool, edges->count, int32_t)))
        return;
#pragma omp parallel
    {
#pragma omp for schedule(dynamic, 4 * TASK_VERTICES)
        for (wg_vertex v = 0; v < graph->vertex_count; v++) {
            uint32_t next = (uint32_t)sums[v];
            for (uint64_t at = graph->offsets[v];
                 at < graph->offsets[v + 1] && graph->neighbours[at] < v; at++) {
                if (numbers[at] == WG_NO_EDGE)
                    continue;
                edges->supports[next] = (int32_t)numbers[at];
                numbers[at] = numbers[wg_entry_of(graph, graph->neighbours[at], v)] = next++;
            }
        }
#pragma omp for schedule(dynamic, 4 * TASK_VERTICES) nowait
        for (wg_vertex v = 0; v < graph->vertex_count; v++) {
            uint32_t count = 0;
            for (uint64_t at = graph->offsets[v]; at < graph->offsets[v + 1]; at++)
                count += numbers[at] != WG_NO_EDGE;
            sums[v] = count;
        }
    }
}

static wg_status list_directly(const wg_graph *graph, wg_run *run, uint32_t *numbers,
                               wg_truss_edges *edges) {
    uint64_t *sums = WG_TAKE(&edges->pool, graph->vertex_count, uint64_t);
    if (sums) {
        wg_enter_step(run, "support");
        intersect_rows(graph, run, numbers, sums);
        wg_enter_step(run, "rows");
        number_directly(graph, numbers, sums, edges);
    }
    if (edges->supports)
        copy_rows(graph, numbers, sums, edges);
    wg_pool_drop(&edges->pool, sums);
    return wg_pool_status(&edges->pool, &run->error);
}

wg_status wg_list_truss_edges(const wg_graph *graph, wg_run *run, uint32_t *numbers,
                              wg_truss_edges *edges) {
    *edges = (wg_truss_edges){graph->vertex_count};
    if (is_flat(graph))
        return list_directly(graph, run, numbers, edges);
    wg_enter(run, WG_ORDER);
    wg_split_graph split;
    wg_status status = wg_split_rows(graph, run, &split);
    uint32_t *by_place = WG_TAKE(&split.pool, 2 * graph->edge_count, uint32_t);
    uint64_t *sums = WG_TAKE(&edges->pool, graph->vertex_count, uint64_t);
    if (status == WG_OK && by_place && sums) {
        wg_enter(run, WG_KERNEL);
        wg_enter_step(run, "support");
        wg_tally_edges(&split, run, by_place);
        wg_enter_step(run, "rows");
        number_edges(&split, by_place, sums, edges);
        if (edges->supports)
            number_entries(&split, by_place, numbers, sums);
    }
    wg_pool_free_into(&split.pool, &edges->pool);
    if (status == WG_OK && !edges->pool.failed)
        copy_rows(graph, numbers, sums, edges);
    wg_pool_drop(&edges->pool, sums);
    return status == WG_OK ? wg_pool_status(&edges->pool, &run->error) : status;
}

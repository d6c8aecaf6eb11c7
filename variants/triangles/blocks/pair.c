// The partner's rows are the pivots. A counting sort lists, for each, the resident rows that hold
// it. Then a pivot's own row is marked, and the entries before it in those rows are probed.
#include "variants/triangles/blocks/pair.h"

#include <omp.h>

#include "common/dispatch.h"
#include "common/scan.h"
#include "common/sort/sort.h"
#include "common/tasks.h"
#include "variants/triangles/tuned/hubs.h"
#include "wedge/oriented.h"

// The index has 32 bits for a row's place, so a larger block is taken in slices.
static const uint64_t LARGEST_SLICE = UINT64_C(1) << 31;

typedef struct {
    wg_graph slice; // of the resident block: only its offsets and neighbours
    const wg_block *partner;
    const wg_triangle_loops *loops;
    wg_vertex first_pivot, pivot_count; // without the hubs
    wg_vertex most_marks;
    size_t lane_count;
    uint32_t *cursors; // for each lane and pivot
    uint64_t *starts;  // of each pivot in `holders`, and the end
    uint32_t *holders; // where rows start, from the slice's first entry
    wg_pool pool;
} pairing;

static wg_vertex lane_start(const pairing *pair, size_t lane) {
    const uint64_t *offsets = pair->slice.offsets;
    uint64_t entries = offsets[pair->slice.vertex_count] - offsets[0];
    return wg_first_row_from(&pair->slice,
                             offsets[0] + wg_part_start(entries, pair->lane_count, lane));
}

// A row's first entry has nothing before it, and is left out.
static inline void index_lane(const pairing *pair, size_t lane, bool counting) {
    const wg_graph slice = pair->slice;
    const wg_vertex first = pair->first_pivot;
    const wg_vertex end = first + pair->pivot_count;
    uint32_t *cursors = pair->cursors + lane * pair->pivot_count;
    uint32_t *holders = pair->holders;
    for (wg_vertex v = lane_start(pair, lane), stop = lane_start(pair, lane + 1); v < stop; v++) {
        wg_list row = wg_neighbours(&slice, v);
        if (row.count < 2 || row.items[row.count - 1] < first || row.items[1] >= end)
            continue;
        uint32_t i = row.items[1] >= first ? 1 : wg_count_below(row, first);
        for (; i < row.count && row.items[i] < end; i++) {
            uint32_t at = cursors[row.items[i] - first]++;
            if (!counting)
                holders[at] = (uint32_t)(slice.offsets[v] - slice.offsets[0]);
        }
    }
}

static void index_holders(pairing *pair) {
    size_t pivots = pair->pivot_count;
    pair->cursors = WG_TAKE(&pair->pool, pair->lane_count * pivots, uint32_t);
    pair->starts = WG_TAKE(&pair->pool, pivots + 1, uint64_t);
    if (pair->pool.failed)
        return;
#pragma omp parallel for schedule(static, 1)
    for (size_t lane = 0; lane < pair->lane_count; lane++)
        index_lane(pair, lane, true);
#pragma omp parallel for schedule(static)
    for (size_t pivot = 0; pivot < pivots; pivot++)
        for (size_t lane = 0; lane < pair->lane_count; lane++)
            pair->starts[pivot] += pair->cursors[lane * pivots + pivot];
    pair->holders = WG_TAKE(&pair->pool, wg_scan(pair->starts, pivots + 1), uint32_t);
    if (!pair->holders)
        return;
#pragma omp parallel for schedule(static)
    for (size_t pivot = 0; pivot < pivots; pivot++) {
        uint32_t next = (uint32_t)pair->starts[pivot];
        for (size_t lane = 0; lane < pair->lane_count; lane++) {
            uint32_t count = pair->cursors[lane * pivots + pivot];
            pair->cursors[lane * pivots + pivot] = next;
            next += count;
        }
    }
#pragma omp parallel for schedule(static, 1)
    for (size_t lane = 0; lane < pair->lane_count; lane++)
        index_lane(pair, lane, false);
    wg_pool_drop(&pair->pool, pair->cursors);
}

static uint64_t merge_prefixes(wg_list own, wg_probe task) {
    uint64_t count = 0;
    for (uint32_t row = 0; row < task.row_count; row++) {
        wg_list prefix = {task.rows[row], 0};
        while (prefix.items[prefix.count] != task.pivot)
            prefix.count++;
        count += wg_count_shared(own, prefix);
    }
    return count;
}

static uint64_t count_at_pivot(const pairing *pair, wg_probe task, uint32_t *marks) {
    wg_list own = wg_block_row(pair->partner, task.pivot - pair->partner->first_row);
    if (own.count == 0)
        return 0;
    if (task.pivot > pair->most_marks)
        return merge_prefixes(own, task);
    return wg_probe_marked(pair->loops, own, task, marks);
}

// A task is a run of the holders, so a pivot with many is shared out like any other stretch.
static uint64_t count_task(const pairing *pair, uint64_t first, uint64_t end, uint32_t *marks) {
    const wg_vertex *rows[WG_TASK_ENTRIES + WG_ROW_LOOKAHEAD];
    const wg_vertex *base = pair->slice.neighbours + pair->slice.offsets[0];
    for (uint64_t i = 0; i < end - first + WG_ROW_LOOKAHEAD; i++)
        rows[i] = base + pair->holders[first + i];
    uint64_t count = 0;
    uint64_t pivot = wg_place_among(pair->starts, (uint64_t)pair->pivot_count + 1, first + 1) - 1;
    for (uint64_t at = first; at < end; pivot++) {
        uint64_t stop = wg_min(pair->starts[pivot + 1], end);
        if (stop > at)
            count += count_at_pivot(pair,
                                    (wg_probe){rows + (at - first), (uint32_t)(stop - at),
                                               pair->first_pivot + (wg_vertex)pivot},
                                    marks);
        at = stop;
    }
    return count;
}

static uint64_t sum_pivots(pairing *pair) {
    index_holders(pair);
    size_t words = wg_min(pair->most_marks, pair->first_pivot + pair->pivot_count) / 32 + 1;
    words = wg_divide_up(words, WG_CACHE_LINE) * WG_CACHE_LINE;
    uint32_t *marks = WG_TAKE(&pair->pool, pair->lane_count * words, uint32_t);
    if (pair->pool.failed)
        return 0;
    uint64_t holders = pair->starts[pair->pivot_count];
    size_t tasks = wg_divide_up(holders, WG_TASK_ENTRIES);
    uint64_t count = 0;
#pragma omp parallel for schedule(dynamic, wg_tasks_per_turn(tasks)) reduction(+ : count)
    for (size_t task = 0; task < tasks; task++)
        count +=
            count_task(pair, task * WG_TASK_ENTRIES, wg_min((task + 1) * WG_TASK_ENTRIES, holders),
                       marks + (size_t)omp_get_thread_num() * words);
    return count;
}

// Counts at as many of the partner's first rows as deserve a bit matrix, and leaves the others.
static uint64_t sum_hubs(pairing *pair, wg_pair_limits limits) {
    const wg_graph *slice = &pair->slice;
    uint64_t probes = 0;
#pragma omp parallel for schedule(static) reduction(+ : probes)
    for (wg_vertex v = 0; v < slice->vertex_count; v++)
        probes += (uint64_t)wg_degree(slice, v) * (wg_degree(slice, v) - 1) / 2;
    if (!wg_has_dense_core(probes, slice->offsets[slice->vertex_count] - slice->offsets[0], NULL))
        return 0;
    wg_hub_matrix matrix = wg_new_hub_matrix(
        wg_choose_hub_count(probes, (wg_vertex)wg_min(pair->pivot_count, limits.most_hubs)),
        &pair->pool);
    for (wg_vertex hub = 0; hub < matrix.hub_count; hub++)
        wg_set_hub_row(&matrix, hub, wg_block_row(pair->partner, hub));
    pair->first_pivot += matrix.hub_count;
    pair->pivot_count -= matrix.hub_count;
    uint64_t count = 0;
#pragma omp parallel for schedule(dynamic, 256) reduction(+ : count)
    for (wg_vertex v = 0; v < slice->vertex_count; v++)
        count += wg_count_row_at_hubs(pair->loops, &matrix, wg_neighbours(slice, v));
    return count;
}

wg_status wg_count_pair(const wg_block *resident, const wg_block *partner, wg_pair_limits limits,
                        uint64_t *count, wg_error *error) {
    const wg_graph whole = {.vertex_count = resident->row_count, .offsets = resident->offsets};
    wg_status status = WG_OK;
    for (wg_vertex first = 0, end; status == WG_OK && first < resident->row_count; first = end) {
        end = wg_first_row_from(&whole, resident->offsets[first] + LARGEST_SLICE);
        pairing pair = {
            .slice = {.vertex_count = end - first,
                      .offsets = resident->offsets + first,
                      .neighbours = resident->entries},
            .partner = partner,
            .loops = WG_FOR_ISA(limits.isa, wg_triangle_loops),
            .first_pivot = partner->first_row,
            .pivot_count = partner->row_count,
            .most_marks = limits.most_marks,
            .lane_count = (size_t)omp_get_max_threads(),
        };
        if (partner->first_row == 0)
            *count += sum_hubs(&pair, limits);
        *count += sum_pivots(&pair);
        status = wg_pool_finish(&pair.pool, error);
    }
    return status;
}

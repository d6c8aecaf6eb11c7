#include "variants/triangles/tuned/split.h"
#include "common/dispatch.h"

#include <string.h>

#include "common/bits.h"
#include "common/sort/sort.h"
#include "common/tasks.h"
#include "wedge/order.h"

enum {
    CACHED_RANKS = 1 << 19, // more do not fit an L2 cache
    RANKS_AHEAD = 56,
    VECTOR = 8, // entries that `split_short` may write past a row
};

// Looks up ranks for a long run of entries at once, across the ends of rows, so that many cache
// misses are under way together.
typedef struct {
    uint64_t first, end;
    wg_vertex ranks[WG_TASK_ENTRIES + WG_PADDING / sizeof(wg_vertex)];
} rank_window;

static void slide(rank_window *window, const wg_split_graph *split, uint64_t limit) {
    window->first = window->end;
    window->end = wg_min(window->first + WG_TASK_ENTRIES, limit);
    const wg_vertex *vertices = split->graph->neighbours + window->first;
    const wg_vertex *rank = split->rank;
    size_t count = window->end - window->first;
    if (split->graph->vertex_count > CACHED_RANKS) {
#pragma GCC unroll 4
        for (size_t i = 0; i < count; i++) {
            __builtin_prefetch(&rank[vertices[i + RANKS_AHEAD]]);
            window->ranks[i] = rank[vertices[i]];
        }
        return;
    }
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++)
        window->ranks[i] = rank[vertices[i]];
}

static void split_task(const wg_split_graph *split, size_t task, wg_row_sorter *sort) {
    const wg_graph *graph = split->graph;
    wg_vertex first = split->task_rows[task];
    wg_vertex end = split->task_rows[task + 1];
    rank_window window;
    window.first = window.end = graph->offsets[first];
    for (wg_vertex v = first; v < end; v++) {
        uint64_t row_end = graph->offsets[v + 1];
        wg_vertex *lower = split->entries + graph->offsets[v];
        wg_vertex *higher = split->entries + row_end;
        wg_list row = wg_neighbours(graph, v);
        if (split->loops->split_short && row.count <= WG_SHORT_ROW && row_end <= window.end &&
            row_end + VECTOR <= graph->offsets[end]) {
            split->lower_counts[v] = split->loops->split_short(
                window.ranks + (graph->offsets[v] - window.first), row, split->rank[v], lower);
            continue;
        }
        uint32_t lower_count = 0;
        for (uint64_t at = graph->offsets[v]; at < row_end;) {
            if (at == window.end)
                slide(&window, split, graph->offsets[end]);
            wg_list part = {graph->neighbours + at, (uint32_t)(wg_min(row_end, window.end) - at)};
            uint32_t count = split->loops->split(window.ranks + (at - window.first), part,
                                                 split->rank[v], lower + lower_count, higher);
            lower_count += count;
            higher -= part.count - count;
            at += part.count;
        }
        sort(lower, lower_count);
        split->lower_counts[v] = lower_count;
    }
}

wg_status wg_split_rows(const wg_graph *graph, wg_run *run, wg_split_graph *split) {
    *split = (wg_split_graph){
        .graph = graph,
        .loops = WG_FOR_ISA(run->options.isa, wg_triangle_loops),
        .task_count = wg_divide_up(2 * graph->edge_count, WG_TASK_ENTRIES),
    };
    split->rank = WG_TAKE(&split->pool, graph->vertex_count, wg_vertex);
    split->lower_counts = WG_TAKE(&split->pool, graph->vertex_count, uint32_t);
    split->entries = WG_TAKE(&split->pool, 2 * graph->edge_count, wg_vertex);
    split->task_rows = WG_TAKE(&split->pool, split->task_count + 1, wg_vertex);
    if (split->pool.failed)
        return wg_out_of_memory(&run->error);
    wg_status status = wg_rank_vertices(&wg_order_degree, graph, run, split->rank);
    if (status != WG_OK)
        return status;

    wg_enter_step(run, "orient");
    wg_row_sorter *sort = WG_FOR_ISA(run->options.isa, wg_sort_row);
    uint32_t longest = 0;
    uint64_t pairs = 0;
#pragma omp parallel reduction(max : longest) reduction(+ : pairs)
    {
#pragma omp for schedule(static)
        for (size_t task = 0; task <= split->task_count; task++)
            split->task_rows[task] = wg_first_row_from(graph, task * WG_TASK_ENTRIES);
#pragma omp for schedule(dynamic, wg_tasks_per_turn(split->task_count)) nowait
        for (size_t task = 0; task < split->task_count; task++) {
            split_task(split, task, sort);
            for (wg_vertex v = split->task_rows[task]; v < split->task_rows[task + 1]; v++) {
                uint32_t count = split->lower_counts[v];
                longest = count > longest ? count : longest;
                pairs += (uint64_t)count * (count - 1) / 2;
            }
        }
    }
    split->longest_lower = longest;
    split->pair_count = pairs;
    return WG_OK;
}

void wg_collect_pivots(const wg_split_graph *split, size_t task, wg_vertex first_rank,
                       wg_pivot_batch *batch) {
    enum { COPY = WG_CACHE_LINE / sizeof(wg_vertex) };
    const uint64_t *offsets = split->graph->offsets;
    uint64_t task_start = task * WG_TASK_ENTRIES;
    uint32_t pivot_count = 0;
    uint32_t row_count = 0;
    // The row before the task's first may reach into it.
    wg_vertex end = split->task_rows[task + 1];
    for (wg_vertex v = split->task_rows[task] - (task > 0); v < end; v++) {
        uint32_t lower_count = split->lower_counts[v];
        uint64_t from = wg_max(offsets[v] + lower_count, task_start);
        uint64_t to = wg_min(offsets[v + 1], task_start + WG_TASK_ENTRIES);
        bool wanted = (from < to) & (lower_count > 0) & (split->rank[v] >= first_rank);
        uint32_t count = wanted * (uint32_t)(to - from);
        // Copying whole lines, and at least one, spares a mispredicted branch on most rows.
        uint32_t copied = 0;
        do {
            memcpy(batch->vertices + row_count + copied, split->entries + from + copied,
                   WG_CACHE_LINE);
            copied += COPY;
        } while (copied < count);
        batch->pivots[pivot_count] = v;
        batch->starts[pivot_count] = row_count;
        pivot_count += wanted;
        row_count += count;
    }
    batch->starts[pivot_count] = row_count;
    batch->pivot_count = pivot_count;
    const wg_vertex *entries = split->entries;
    for (uint32_t i = 0; i < row_count; i++) {
        __builtin_prefetch(&offsets[batch->vertices[i + RANKS_AHEAD]]);
        batch->rows[i] = entries + offsets[batch->vertices[i]];
    }
}

// The middle-vertex probe with a tally. A triangle's lowest vertex is often a hub, so its credit is
// gathered for each pivot first: there are two shared additions for an edge, none for a triangle.
#include "common/tasks.h"
#include "variants/triangles/tuned/split.h"
#include "variants/triangles/tuned/tuned.h"

typedef struct {
    uint32_t *marks;
    uint16_t *tally;  // by rank; a batch has too few rows to overflow it
    wg_vertex *found; // in one row
} scratch;

_Static_assert(WG_TASK_ENTRIES <= UINT16_MAX, "a tally must hold a batch's rows");

static void credit(uint64_t *counter, uint64_t count) {
    if (count)
        __atomic_fetch_add(counter, count, __ATOMIC_RELAXED);
}

static uint32_t tally_row(const wg_vertex *row, wg_vertex pivot, scratch own) {
    uint32_t count = 0;
    for (; *row != pivot; row++) {
        own.found[count] = *row;
        count += wg_bit_test(own.marks, *row);
    }
    for (uint32_t i = 0; i < count; i++)
        own.tally[own.found[i]]++;
    return count;
}

static uint64_t count_at_pivot(const wg_split_graph *split, const wg_pivot_batch *batch, uint32_t p,
                               scratch own, uint64_t *by_rank) {
    wg_list lower = wg_lower_ranks(split, batch->pivots[p]);
    wg_vertex pivot = split->rank[batch->pivots[p]];
    uint64_t count = 0;
    for (uint32_t i = 0; i < lower.count; i++)
        wg_bit_set(own.marks, lower.items[i]);
    for (uint32_t row = batch->starts[p]; row < batch->starts[p + 1]; row++) {
        __builtin_prefetch(batch->rows[row + WG_ROW_LOOKAHEAD]);
        uint32_t closed = tally_row(batch->rows[row], pivot, own);
        if (closed)
            credit(&by_rank[split->rank[batch->vertices[row]]], closed);
        count += closed;
    }
    for (uint32_t i = 0; i < lower.count; i++)
        own.marks[lower.items[i] / 32] = 0;
    for (uint32_t i = 0; count && i < lower.count; i++) {
        credit(&by_rank[lower.items[i]], own.tally[lower.items[i]]);
        own.tally[lower.items[i]] = 0;
    }
    credit(&by_rank[pivot], count);
    return count;
}

static void tally_all(wg_split_graph *split, uint64_t *by_rank, wg_run *run, wg_triangles *answer) {
    wg_vertex n = split->graph->vertex_count;
    uint64_t count = 0;
#pragma omp parallel reduction(+ : count)
    {
        wg_pool pool = {0};
        scratch own = {
            .marks = WG_TAKE(&pool, n / 32 + 1, uint32_t),
            .tally = WG_TAKE(&pool, n, uint16_t),
            .found = WG_TAKE(&pool, split->longest_lower, wg_vertex),
        };
        wg_pivot_batch *batch = WG_TAKE(&pool, 1, wg_pivot_batch);
#pragma omp for schedule(dynamic, wg_tasks_per_turn(split->task_count))
        for (size_t task = 0; task < split->task_count; task++) {
            if (pool.failed ||
                !wg_keep_going(run, "counting", (double)task / (double)split->task_count))
                continue;
            wg_collect_pivots(split, task, 0, batch);
            for (uint32_t p = 0; p < batch->pivot_count; p++)
                count += count_at_pivot(split, batch, p, own, by_rank);
        }
#pragma omp for schedule(static) nowait
        for (wg_vertex v = 0; v < n; v++)
            answer->per_vertex[v] = by_rank[split->rank[v]];
        wg_pool_free_into(&pool, &split->pool);
    }
    answer->count = count;
}

wg_status wg_count_per_vertex(const wg_graph *graph, wg_run *run, wg_triangles *answer) {
    wg_enter(run, WG_ORDER);
    wg_split_graph split;
    wg_status status = wg_split_rows(graph, run, &split);
    if (status == WG_OK) {
        wg_enter(run, WG_KERNEL);
        uint64_t *by_rank = WG_TAKE(&split.pool, graph->vertex_count, uint64_t);
        answer->per_vertex = WG_TAKE(&answer->pool, graph->vertex_count, uint64_t);
        if (by_rank && answer->per_vertex)
            tally_all(&split, by_rank, run, answer);
        status = answer->per_vertex ? wg_pool_status(&split.pool, &run->error)
                                    : wg_out_of_memory(&run->error);
    }
    wg_pool_free(&split.pool);
    return status;
}

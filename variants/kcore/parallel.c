// ParK (Dasari, Ranjan and Zubair, 2014): for each k, a scan of all vertices finds those of degree
// k. Rounds then take them away together, with an atomic step for each edge.
#include "common/queue.h"
#include "common/relaxed.h"
#include "common/tasks.h"
#include "variants/kcore/kcore.h"

enum { SCAN_TASK = 1 << 13, PEEL_TASK = 64 };

typedef struct {
    const wg_graph *graph;
    int32_t *degrees;
    uint32_t *cores;
    int32_t level;
    wg_list frontier;
    wg_queue taken;
} peeling;

static void scan(void *context, uint64_t first, uint64_t end) {
    peeling *state = context;
    wg_queue_buffer buffer = {&state->taken};
    for (wg_vertex v = (wg_vertex)first; v < end; v++)
        if (state->degrees[v] == state->level)
            wg_push_if(&buffer, v, true);
    wg_flush(&buffer);
}

static void peel(void *context, uint64_t first, uint64_t end) {
    peeling *state = context;
    const int32_t level = state->level;
    wg_queue_buffer buffer = {&state->taken};
    for (uint64_t at = first; at < end; at++) {
        state->cores[state->frontier.items[at]] = (uint32_t)level;
        wg_list row = wg_neighbours(state->graph, state->frontier.items[at]);
        for (uint32_t i = 0; i < row.count; i++)
            if (WG_LOAD(state->degrees[row.items[i]]) > level)
                wg_push_if(&buffer, row.items[i],
                           WG_ADD(state->degrees[row.items[i]], -1) == level);
    }
    wg_flush(&buffer);
}

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    wg_vertex n = graph->vertex_count;
    wg_pool pool = {0};
    peeling state = {graph, WG_TAKE(&pool, n, int32_t), result->columns->items,
                     .taken = {WG_TAKE(&pool, n, wg_vertex)}};
    if (pool.failed)
        return wg_pool_finish(&pool, &run->error);
#pragma omp parallel for schedule(static)
    for (wg_vertex v = 0; v < n; v++)
        state.degrees[v] = (int32_t)wg_degree(graph, v);
    for (uint32_t done = 0; done < n && wg_keep_going(run, "peeling", (double)done / n);
         state.level++) {
        wg_for_ranges(n, SCAN_TASK, scan, &state);
        while (done < state.taken.count) {
            state.frontier = wg_queue_from(&state.taken, done);
            done = state.taken.count;
            wg_for_ranges(state.frontier.count, PEEL_TASK, peel, &state);
        }
    }
    return wg_pool_finish(&pool, &run->error);
}

const wg_variant wg_kcore_parallel = {
    .kernel = &wg_kcore_kernel,
    .name = "parallel",
    .summary = "peels all vertices of the lowest degree at once",
    .run.solve = solve,
};

// Smallest last (Matula and Beck, 1983): take away a vertex with at most k neighbours left, for the
// least k that has one, and give it the last free rank. No vertex keeps more edges than the graph's
// degeneracy, which no ordering can beat. All vertices that qualify go in one parallel round.
#include "common/frontier.h"
#include "common/peel.h"
#include "common/relaxed.h"
#include "common/sort/sort.h"
#include "wedge/order.h"

typedef struct {
    int32_t *degrees; // one may end below the level; only the step that reaches it counts
    int32_t level;
} peeling;

static uint32_t lower_degrees(void *context, wg_vertex *ends, uint32_t count, bool shared) {
    const peeling state = *(const peeling *)context;
    uint32_t kept = 0;
    WG_EACH_WHERE (i, count, WG_LOAD(state.degrees[ends[i]]) > state.level) {
        wg_vertex v = ends[kept] = ends[i];
        kept += (shared ? WG_ADD(state.degrees[v], -1) : --state.degrees[v]) == state.level;
    }
    return kept;
}

// Gives each vertex the round, from 0, in which it goes.
static wg_status find_rounds(const wg_graph *graph, wg_run *run, uint32_t *rounds) {
    const wg_vertex n = graph->vertex_count;
    wg_pool pool = {0};
    peeling state = {WG_TAKE(&pool, n, int32_t), -1};
    wg_queue taken = {WG_TAKE(&pool, n, wg_vertex)};
    wg_remaining remaining = wg_all_remaining(n, &pool);
    if (pool.failed)
        return wg_pool_finish(&pool, &run->error);
#pragma omp parallel for schedule(static)
    for (wg_vertex v = 0; v < n; v++)
        state.degrees[v] = (int32_t)wg_degree(graph, v);
    const wg_traversal traversal = {wg_out_rows(graph), lower_degrees, &state, &taken};
    for (uint32_t done = 0, round = 0; done < n; round++) {
        if (taken.count == done)
            state.level = wg_start_level(&remaining, state.degrees, state.level + 1, &taken);
        const wg_list frontier = wg_queue_from(&taken, done);
        done = taken.count;
        if (done < n)
            wg_advance(&traversal, frontier, wg_estimate_arcs(traversal.rows, frontier));
        for (uint32_t i = 0; i < frontier.count; i++)
            rounds[frontier.items[i]] = round;
    }
    return wg_pool_finish(&pool, &run->error);
}

static wg_status rank_by_degeneracy(const wg_graph *graph, wg_run *run, wg_vertex *rank) {
    wg_vertex n = graph->vertex_count;
    uint32_t *rounds = rank;
    wg_status status = find_rounds(graph, run, rounds);
    if (status != WG_OK)
        return status;
    wg_pool pool = {0};
    uint64_t *keys = WG_TAKE(&pool, n, uint64_t);
    if (!keys)
        return wg_pool_finish(&pool, &run->error);
#pragma omp parallel for schedule(static)
    for (wg_vertex v = 0; v < n; v++)
        keys[v] = (uint64_t)rounds[v] << 32 | v;
    status = wg_sort_by_upper_half(keys, n, &run->error);
#pragma omp parallel for schedule(static)
    for (wg_vertex i = 0; i < n; i++)
        rank[(wg_vertex)keys[i]] = n - 1 - i;
    wg_pool_free(&pool);
    return status;
}

const wg_variant wg_order_degeneracy = {
    .kernel = &wg_order_kernel,
    .name = "degeneracy",
    .summary = "smallest last, by peeling cores",
    .run.order = rank_by_degeneracy,
};

// Each vertex starts at its degree, and lowers that to the h-index of its neighbours' numbers until
// none changes (Montresor, De Pellegrini and Miorandi, 2013). It needs no order. Only the
// neighbours of a vertex that has changed look again, and they see each other's changes at once.
#include <math.h>

#include "common/frontier.h"
#include "common/relaxed.h"
#include "common/tasks.h"
#include "variants/kcore/kcore.h"

// The widest range of values that one histogram settles.
enum { WINDOW = 256 };

typedef struct {
    wg_rows rows;
    uint32_t *cores;
    bool *queued;
    wg_queue active, changed;
} rounds;

static uint32_t count_from(wg_list row, const uint32_t *cores, uint32_t least) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < row.count; i++)
        count += WG_LOAD(cores[row.items[i]]) >= least;
    return count;
}

// The highest h, up to `high`, such that h neighbours have h or more.
static uint32_t h_index(wg_list row, const uint32_t *cores, uint32_t high) {
    for (uint32_t low = 0; high - low >= WINDOW;) {
        uint32_t middle = low + (high - low) / 2;
        if (count_from(row, cores, middle) >= middle)
            low = middle;
        else
            high = middle - 1;
    }
    uint32_t at_depth[WINDOW + 1];
    uint32_t deepest = (uint32_t)wg_min(high, WINDOW);
    memset(at_depth, 0, (deepest + 1) * sizeof *at_depth);
    for (uint32_t i = 0; i < row.count; i++)
        at_depth[wg_min(high - wg_min(WG_LOAD(cores[row.items[i]]), high), deepest)]++;
    uint32_t depth = 0;
    for (uint32_t count = at_depth[0]; depth < deepest && count < high - depth;)
        count += at_depth[++depth];
    return high - depth;
}

static void update(void *context, uint64_t first, uint64_t end) {
    rounds *state = context;
    wg_list own = {state->active.items + first, (uint32_t)(end - first)};
    wg_queue_buffer buffer = {&state->changed};
    for (uint32_t i = 0; i < own.count; i++) {
        wg_vertex v = own.items[i];
        uint32_t before = WG_LOAD(state->cores[v]);
        uint32_t after = h_index(wg_row_in_turn(state->rows, own, i), state->cores, before);
        WG_STORE(state->cores[v], after);
        state->queued[v] = false;
        wg_push_if(&buffer, v, after < before);
    }
    wg_flush(&buffer);
}

static uint32_t keep_unqueued(void *context, wg_vertex *ends, uint32_t count, bool shared) {
    (void)shared;
    bool *queued = context;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++)
        if (!WG_LOAD(queued[ends[i]]) &&
            !__atomic_exchange_n(&queued[ends[i]], true, __ATOMIC_RELAXED))
            ends[kept++] = ends[i];
    return kept;
}

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    wg_vertex n = graph->vertex_count;
    wg_pool pool = {0};
    rounds state = {wg_out_rows(graph),
                    result->columns->items,
                    WG_TAKE(&pool, n, bool),
                    {WG_TAKE(&pool, n, wg_vertex), n},
                    {WG_TAKE(&pool, n, wg_vertex)}};
    if (pool.failed)
        return wg_pool_finish(&pool, &run->error);
#pragma omp parallel for schedule(static)
    for (wg_vertex v = 0; v < n; v++)
        state.cores[state.active.items[v] = v] = wg_degree(graph, v);
    uint32_t count = 0;
    for (; state.active.count > 0 && wg_keep_going(run, "lowering", NAN); count++) {
        wg_list active = wg_queue_from(&state.active, 0);
        state.changed.count = 0;
        wg_for_ranges(active.count,
                      wg_vertices_per_task(active.count, wg_estimate_arcs(state.rows, active)),
                      update, &state);
        state.active.count = 0;
        wg_list changed = wg_queue_from(&state.changed, 0);
        wg_advance(&(wg_traversal){state.rows, keep_unqueued, state.queued, &state.active}, changed,
                   wg_estimate_arcs(state.rows, changed));
    }
    wg_add_figure(run, "rounds", count);
    return wg_pool_finish(&pool, &run->error);
}

const wg_variant wg_kcore_h_index = {
    .kernel = &wg_kcore_kernel,
    .name = "h-index",
    .summary = "lowers each degree to its neighbours' h-index, until none changes",
    .run.solve = solve,
};

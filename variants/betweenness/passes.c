// Brandes's two passes as plain sums over rows, with no test of a level and no atomic step.
//
// A vertex's tails lie on the level before it or later, and its heads on the level after it or
// earlier. If only the finished levels have published their values, and all others read as 0, the
// sum over a whole row is thus the sum over the predecessors, or over the successors. Going back, a
// vertex publishes (1 + dependency) / paths.
#include "common/tasks.h"
#include "variants/betweenness/betweenness.h"
#include "variants/betweenness/paths.h"
#include "variants/search/search.h"

enum { COPY_TASK = 1 << 13, LANES = 4, VERTICES_AHEAD = 16 };

typedef struct {
    wg_search search;
    uint32_t *level_starts;
    double *published; // by vertex
    uint32_t *scales;  // of the counts, by vertex
    double *staged;    // by place in the queue: the count, and later what is published going back
    uint32_t *staged_scales;
    double *scores;
    // The level in hand.
    uint32_t start;
    bool scaled;     // whether any count before has a scale
    bool overflowed; // whether any up to this level has
} passes;

static passes new_passes(const wg_graph *graph, double *scores, wg_pool *pool) {
    wg_vertex n = graph->vertex_count;
    return (passes){wg_new_search(graph, false, pool),
                    WG_TAKE(pool, (size_t)n + 2, uint32_t),
                    WG_TAKE(pool, n, double),
                    WG_TAKE(pool, n, uint32_t),
                    WG_TAKE(pool, n, double),
                    WG_TAKE(pool, n, uint32_t),
                    scores};
}

// The last few entries are taken without a branch on how many they are.
static inline double sum_row(wg_list row, const double *values) {
    static const double weights[2 * LANES] = {1, 1, 1, 1};
    double sums[LANES] = {0};
    uint32_t i = 0;
    for (; i + LANES < row.count; i += LANES)
        for (uint32_t k = 0; k < LANES; k++)
            sums[k] += values[row.items[i + k]];
    uint32_t left = row.count - i;
    for (uint32_t k = 0; k < LANES; k++)
        sums[k] += values[k < left ? row.items[i + k] : 0] * weights[LANES - left + k];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

static wg_paths sum_scaled_tails(wg_list row, const passes *state) {
    wg_paths sum = {0};
    for (uint32_t i = 0; i < row.count; i++)
        sum.scale = (uint32_t)wg_max(sum.scale, state->scales[row.items[i]]);
    for (uint32_t i = 0; i < row.count; i++)
        sum.value +=
            wg_scale_down(state->published[row.items[i]], sum.scale - state->scales[row.items[i]]);
    return sum;
}

static double sum_scaled_heads(wg_list row, const passes *state, uint32_t own_scale) {
    double sum = 0;
    for (uint32_t i = 0; i < row.count; i++)
        sum +=
            wg_scale_down(state->published[row.items[i]], state->scales[row.items[i]] - own_scale);
    return sum;
}

static wg_list part_of_level(const passes *state, uint64_t first, uint64_t end) {
    return (wg_list){state->search.queue.items + state->start + first, (uint32_t)(end - first)};
}

// Where ids have locality, a vertex's neighbours share their cache lines with it.
static inline void ask_for_values(const passes *state, wg_list vertices, uint32_t i) {
    wg_vertex soon = vertices.items[wg_min(i + VERTICES_AHEAD, vertices.count - 1)];
    __builtin_prefetch(&state->published[soon]);
    if (state->scaled)
        __builtin_prefetch(&state->scales[soon]);
}

static void count_paths(void *context, uint64_t first, uint64_t end) {
    passes *state = context;
    wg_list own = part_of_level(state, first, end);
    uint64_t at = state->start + first;
    for (uint32_t i = 0; i < own.count; i++) {
        ask_for_values(state, own, i);
        wg_list row = wg_row_in_turn(state->search.against, own, i);
        wg_paths paths = wg_normalised(state->scaled ? sum_scaled_tails(row, state)
                                                     : (wg_paths){sum_row(row, state->published)});
        state->staged[at + i] = paths.value;
        if (paths.scale)
            state->staged_scales[at + i] = paths.scale;
        if (paths.scale && !state->scaled)
            __atomic_store_n(&state->overflowed, true, __ATOMIC_RELAXED);
    }
}

static void add_dependencies(void *context, uint64_t first, uint64_t end) {
    const passes *state = context;
    wg_list own = part_of_level(state, first, end);
    double *staged = state->staged + state->start + first;
    for (uint32_t i = 0; i < own.count; i++) {
        wg_vertex v = own.items[i];
        ask_for_values(state, own, i);
        __builtin_prefetch(&state->scores[own.items[wg_min(i + VERTICES_AHEAD, own.count - 1)]], 1);
        wg_list row = wg_row_in_turn(state->search.along, own, i);
        double dependency =
            staged[i] * (state->scaled ? sum_scaled_heads(row, state, state->scales[v])
                                       : sum_row(row, state->published));
        state->scores[v] += dependency;
        staged[i] = (1 + dependency) / staged[i];
    }
}

static void publish(void *context, uint64_t first, uint64_t end) {
    const passes *state = context;
    const wg_vertex *queue = state->search.queue.items;
    for (uint64_t at = state->start + first; at < state->start + end; at++)
        state->published[queue[at]] = state->staged[at];
}

static void publish_with_scales(void *context, uint64_t first, uint64_t end) {
    const passes *state = context;
    publish(context, first, end);
    for (uint64_t at = state->start + first; at < state->start + end; at++) {
        state->scales[state->search.queue.items[at]] = state->staged_scales[at];
        state->staged_scales[at] = 0;
    }
}

// The last level has no successors.
static void publish_inverses(void *context, uint64_t first, uint64_t end) {
    const passes *state = context;
    for (uint64_t at = state->start + first; at < state->start + end; at++)
        state->published[state->search.queue.items[at]] = 1 / state->staged[at];
}

static void clear_all(void *array, uint64_t first, uint64_t end) {
    memset((double *)array + first, 0, (end - first) * sizeof(double));
}

static void withdraw(const passes *state) {
    const wg_search *search = &state->search;
    if (search->queue.count > search->vertex_count / 16)
        wg_for_ranges(search->vertex_count, 8 * COPY_TASK, clear_all, state->published);
    else
        for (uint32_t at = 0; at < search->queue.count; at++)
            state->published[search->queue.items[at]] = 0;
}

static void sum_level(passes *state, wg_rows rows, wg_range_task *task, uint32_t count) {
    wg_list level = part_of_level(state, 0, count);
    uint64_t arcs = wg_has_threads() ? wg_estimate_arcs(rows, level) : 0;
    wg_for_ranges(count, wg_vertices_per_task(count, arcs), task, state);
}

static void add_source(passes *state, wg_vertex source, wg_run *run, double share_done) {
    wg_search *search = &state->search;
    wg_start_search(search, source);
    state->published[source] = 1;
    state->scaled = state->overflowed = false;
    uint32_t depth = 0;
    uint32_t first_scaled = UINT32_MAX; // of the levels
    for (; wg_keep_going(run, "searching", share_done); depth++) {
        wg_step_cheaply(search);
        uint32_t count = wg_current_level(search).count;
        state->start = state->level_starts[depth + 1] = search->level_start;
        if (count == 0)
            break;
        sum_level(state, search->against, count_paths, count);
        state->scaled = state->overflowed;
        first_scaled = state->scaled ? (uint32_t)wg_min(first_scaled, depth + 1) : first_scaled;
        wg_for_ranges(count, COPY_TASK, state->scaled ? publish_with_scales : publish, state);
    }
    withdraw(state);
    for (uint32_t level = depth; level > 0 && wg_keep_going(run, "searching", share_done);
         level--) {
        state->start = state->level_starts[level];
        state->scaled = level + 1 >= first_scaled;
        uint32_t count = state->level_starts[level + 1] - state->start;
        if (level < depth)
            sum_level(state, search->along, add_dependencies, count);
        wg_for_ranges(count, COPY_TASK, level < depth ? publish : publish_inverses, state);
    }
    withdraw(state);
    if (state->overflowed)
        for (uint32_t at = 0; at < search->queue.count; at++)
            state->scales[search->queue.items[at]] = 0;
}

wg_status wg_sum_by_level(const wg_graph *graph, wg_run *run, wg_result *result) {
    wg_list sources = result->sources;
    wg_pool pool = {0};
    passes state = new_passes(graph, result->columns->items, &pool);
    for (uint32_t i = 0; !pool.failed && i < sources.count; i++)
        add_source(&state, sources.items[i], run, (double)i / sources.count);
    return wg_pool_finish(&pool, &run->error);
}

// Each thread takes every so-many-th source, and their scores are added in order. The sums are
// then the same in every run on that many threads.
wg_status wg_sum_by_source(const wg_graph *graph, wg_run *run, wg_result *result) {
    const wg_vertex n = graph->vertex_count;
    const wg_list sources = result->sources;
    const uint32_t shares =
        (uint32_t)wg_max(wg_min((uint64_t)omp_get_max_threads(), sources.count), 1);
    wg_pool pool = {0};
    double *total = result->columns->items;
    double *others = WG_TAKE(&pool, (size_t)(shares - 1) * n, double);
    if (!others)
        return wg_pool_finish(&pool, &run->error);
#pragma omp parallel for schedule(static, 1)
    for (uint32_t share = 0; share < shares; share++) {
        wg_pool own = {0};
        passes state = new_passes(graph, share ? others + (size_t)(share - 1) * n : total, &own);
        for (uint32_t i = share; !own.failed && i < sources.count; i += shares)
            add_source(&state, sources.items[i], run, (double)i / sources.count);
        wg_pool_free_into(&own, &pool);
    }
#pragma omp parallel for schedule(static)
    for (wg_vertex v = 0; v < n; v++)
        for (uint32_t share = 1; share < shares; share++)
            total[v] += others[(size_t)(share - 1) * n + v];
    return wg_pool_finish(&pool, &run->error);
}

// Brandes's two passes as plain sums over rows, with no test of a level and no atomic step.
//
// A vertex's tails lie on the level before it or later, and its heads on the level after it or
// earlier. If only the finished levels have published their values, and all others read as 0, the
// sum over a whole row is thus the sum over the predecessors, or over the successors. Going back, a
// vertex publishes (1 + dependency) / paths.
//
// Where the other level has far fewer arcs, it pushes its values along them instead. What lands on
// finished levels is never read again. Either way the terms are added in the order of their
// vertices, so the choice changes no bit of the result.
//
// The counts outgrow a double on a large grid. But each sum is over one level, so a level can have
// a scale of its own. Only a source whose counts differ by over 2^1800 within a level is left to
// the baseline, which keeps an exponent for each vertex.
#include "common/relaxed.h"
#include "common/sort/sort.h"
#include "common/tasks.h"
#include "variants/betweenness/betweenness.h"
#include "variants/search/search.h"

enum { COPY_TASK = 1 << 13, LANES = 4, VERTICES_AHEAD = 16 };

// A sum has fewer than 2^32 terms, so between these a count and its inverse cannot overflow.
static const double LARGE = 0x1p940, TINY = 0x1p-900, SHRINK = 0x1p-32;

typedef struct {
    const wg_graph *graph;
    wg_search search;
    uint32_t *level_starts;
    struct level_facts {
        bool thin : 1;
        bool sorted : 1;
        bool shrunk : 1; // its counts were multiplied by SHRINK
    } * facts;
    double *published; // by vertex
    double *staged;    // by place in the queue: the count, and later what is published going back
    double *scores;
    wg_pool *pool;
    wg_brandes fallback;
    // The level in hand.
    uint32_t start;
    double factor; // by which the next level's counts were multiplied
    bool large, tiny, sliced;
    bool pushed;    // its sums are in `published` already
    bool scattered; // values have been pushed, perhaps to vertices that were not reached
} passes;

static passes new_passes(const wg_graph *graph, double *scores, wg_pool *pool) {
    wg_vertex n = graph->vertex_count;
    // In one piece, so that a small graph clears one huge page for both.
    double *values = WG_TAKE_LIST(pool, 2 * (size_t)n, double);
    return (passes){graph,
                    wg_new_search(graph, false, pool),
                    WG_TAKE_LIST(pool, (size_t)n + 3, uint32_t),
                    WG_TAKE_LIST(pool, (size_t)n + 2, struct level_facts),
                    values ? values + n : NULL,
                    values,
                    scores,
                    pool};
}

// The last few entries are taken without a branch on how many they are.
static inline double sum_row(wg_list row, const double *values) {
    static const double weights[2 * LANES] = {1, 1, 1, 1};
    double sum = 0;
    uint32_t i = 0;
    for (; i + LANES < row.count; i += LANES)
        for (uint32_t k = 0; k < LANES; k++)
            sum += values[row.items[i + k]];
    uint32_t left = row.count - i;
    for (uint32_t k = 0; k < LANES; k++)
        sum += values[k < left ? row.items[i + k] : 0] * weights[LANES - left + k];
    return sum;
}

static inline double sum_plainly(wg_list row, const double *values) {
    double sum = 0;
    for (uint32_t i = 0; i < row.count; i++)
        sum += values[row.items[i]];
    return sum;
}

static wg_list part_of_level(const passes *state, uint64_t first, uint64_t end) {
    return (wg_list){state->search.queue.items + state->start + first, (uint32_t)(end - first)};
}

// Where ids have locality, a vertex's neighbours share their cache lines with it.
static inline wg_vertex vertex_ahead(wg_list vertices, uint32_t i) {
    return vertices.items[wg_min(i + VERTICES_AHEAD, vertices.count - 1)];
}

static inline double sum_for(const passes *state, wg_rows rows, wg_list vertices, uint32_t i) {
    __builtin_prefetch(&state->published[vertex_ahead(vertices, i)]);
    return state->pushed ? state->published[vertices.items[i]]
                         : sum_row(wg_row_in_turn(rows, vertices, i), state->published);
}

static void count_paths(void *context, uint64_t first, uint64_t end) {
    passes *state = context;
    wg_list own = part_of_level(state, first, end);
    double *staged = state->staged + state->start + first;
    for (uint32_t i = 0; i < own.count; i++) {
        staged[i] = sum_for(state, state->search.against, own, i);
        if (staged[i] > LARGE)
            WG_STORE(state->large, true);
    }
}

static void add_dependencies(void *context, uint64_t first, uint64_t end) {
    const passes *state = context;
    wg_list own = part_of_level(state, first, end);
    double *staged = state->staged + state->start + first;
    for (uint32_t i = 0; i < own.count; i++) {
        __builtin_prefetch(&state->scores[vertex_ahead(own, i)], 1);
        double dependency = staged[i] * state->factor * sum_for(state, state->search.along, own, i);
        state->scores[own.items[i]] += dependency;
        staged[i] = (1 + dependency) / staged[i];
    }
}

static void publish(void *context, uint64_t first, uint64_t end) {
    const passes *state = context;
    const wg_vertex *queue = state->search.queue.items;
    for (uint64_t at = state->start + first; at < state->start + end; at++)
        state->published[queue[at]] = state->staged[at];
}

static void shrink_level(passes *state, uint32_t count) {
    for (uint32_t at = state->start; at < state->start + count; at++)
        state->tiny |= (state->staged[at] *= SHRINK) < TINY;
}

static void clear_all(void *array, uint64_t first, uint64_t end) {
    memset((double *)array + first, 0, (end - first) * sizeof(double));
}

static void withdraw(passes *state) {
    const wg_search *search = &state->search;
    if (search->queue.count > search->vertex_count / 4 || state->scattered)
        wg_for_ranges(search->vertex_count, 8 * COPY_TASK, clear_all, state->published);
    else
        for (uint32_t at = 0; at < search->queue.count; at++)
            state->published[search->queue.items[at]] = 0;
    state->scattered = false;
}

static wg_list vertices_of(const passes *state, uint32_t level) {
    const uint32_t *starts = state->level_starts + level;
    return (wg_list){state->search.queue.items + starts[0], starts[1] - starts[0]};
}

// Each thread adds to the vertices of its own range.
static void push_level(passes *state, uint32_t level, wg_rows rows, bool shared) {
    const wg_list from = vertices_of(state, level);
    double *values = state->staged + state->level_starts[level];
    double *sums = state->published;
    if (!state->facts[level].sorted) {
        wg_sort_row_scalar((wg_vertex *)from.items, from.count);
        for (uint32_t i = 0; i < from.count; i++)
            values[i] = sums[from.items[i]];
    }
#pragma omp parallel if (shared)
    {
        const wg_range range =
            wg_own_range(rows, state->graph->vertex_count, omp_get_num_threads());
        for (uint32_t i = 0; i < from.count; i++) {
            const wg_list row = wg_part_within(wg_row_in_turn(rows, from, i), range);
            const double value = values[i];
            for (uint32_t k = 0; k < row.count; k++)
                sums[row.items[k]] += value;
        }
    }
}

// Whether `other` can push its values in less time than the level would take to pull them.
static bool is_worth_pushing(const passes *state, uint32_t other, wg_rows rows, uint64_t pulled) {
    // In arcs that are pulled. Every thread finds its part of every row.
    enum { PUSHED_ARC = 2, ROW = 4, SORTED_VERTEX = 32 };
    const wg_list from = vertices_of(state, other);
    const uint64_t threads = wg_has_threads() ? (uint64_t)omp_get_max_threads() : 1;
    const uint64_t rows_cost =
        from.count * threads * (state->facts[other].sorted ? ROW : SORTED_VERTEX);
    // All of `published` has to be cleared afterwards.
    const uint64_t fixed_cost = rows_cost + state->graph->vertex_count / 8;
    return fixed_cost < pulled && fixed_cost + PUSHED_ARC * wg_estimate_arcs(rows, from) < pulled;
}

// The level takes its sums from `other`, which is the one before it or the one after it.
static void sum_level(passes *state, uint32_t level, uint32_t other, wg_range_task *task) {
    const wg_search *search = &state->search;
    const wg_rows pulled = other < level ? search->against : search->along;
    const wg_rows pushed = other < level ? search->along : search->against;
    const uint32_t count = vertices_of(state, level).count;
    uint64_t arcs = wg_estimate_arcs(pulled, vertices_of(state, level));
    if ((state->pushed = is_worth_pushing(state, other, pushed, arcs))) {
        const wg_list from = vertices_of(state, other);
        push_level(state, other, pushed,
                   wg_vertices_per_task(from.count, wg_estimate_arcs(pushed, from)) < from.count);
        state->scattered = true;
        arcs = 0;
    }
    if ((state->sliced = wg_suits_slices(count, arcs)))
        wg_for_slices(count, task, state);
    else
        wg_for_ranges(count, wg_vertices_per_task(count, arcs), task, state);
}

static inline void publish_level(passes *state, uint32_t count, bool thin) {
    if (thin)
        publish(state, 0, count);
    else if (state->sliced)
        wg_for_slices(count, publish, state);
    else
        wg_for_ranges(count, COPY_TASK, publish, state);
}

static inline void count_level(passes *state, uint32_t level, bool thin) {
    const wg_vertex *queue = state->search.queue.items;
    const uint32_t start = state->start = state->level_starts[level];
    const uint32_t end = state->level_starts[level + 1];
    bool large = false;
    for (uint32_t at = start; thin && at < end; at++)
        large |= (state->staged[at] = sum_plainly(wg_row(state->search.against, queue[at]),
                                                  state->published)) > LARGE;
    if (!thin) {
        state->large = false;
        sum_level(state, level, level - 1, count_paths);
        large = state->large;
    }
    state->facts[level] = (struct level_facts){thin, !thin && state->search.sorted, large};
    if (large)
        shrink_level(state, end - start);
    publish_level(state, end - start, thin);
}

static void accumulate_level(passes *state, uint32_t level, bool last) {
    const wg_vertex *queue = state->search.queue.items;
    const uint32_t start = state->start = state->level_starts[level];
    const uint32_t end = state->level_starts[level + 1];
    const bool thin = state->facts[level].thin;
    double *staged = state->staged;
    state->factor = !last && state->facts[level + 1].shrunk ? SHRINK : 1;
    for (uint32_t at = start; last && at < end; at++)
        staged[at] = 1 / staged[at];
    for (uint32_t at = start; !last && thin && at < end; at++) {
        // The division does not wait for the level after.
        double inverse = 1 / staged[at];
        double successors =
            state->factor * sum_plainly(wg_row(state->search.along, queue[at]), state->published);
        state->scores[queue[at]] += staged[at] * successors;
        staged[at] = inverse + successors;
    }
    if (!last && !thin)
        sum_level(state, level, level + 1, add_dependencies);
    publish_level(state, end - start, thin);
}

static void add_source(passes *state, wg_vertex source, wg_run *run, double share_done) {
    enum { BETWEEN_REPORTS = 16 };
    wg_search *search = &state->search;
    withdraw(state);
    wg_start_search(search, source);
    state->published[source] = 1;
    state->facts[0] = (struct level_facts){.thin = true};
    state->tiny = false;
    uint32_t depth = 0;
    while (wg_current_level(search).count > 0 && !state->tiny &&
           wg_keep_going(run, "searching", share_done)) {
        uint32_t taken = wg_walk_thin_levels(search, state->level_starts);
        bool thin = taken > 0;
        if (!thin) {
            wg_step_cheaply(search);
            state->level_starts[depth + ++taken] = search->level_start;
        }
        state->level_starts[depth + taken + 1] = search->queue.count;
        for (; taken > 0; taken--)
            count_level(state, ++depth, thin);
    }
    withdraw(state);
    if (state->tiny) {
        wg_add_brandes(state->graph, source, &state->fallback, state->pool, state->scores);
        return;
    }
    // The level at `depth` is empty.
    for (uint32_t level = depth - (depth > 0); level > 0; level--) {
        if (level % BETWEEN_REPORTS == 0 && !wg_keep_going(run, "searching", share_done))
            break;
        accumulate_level(state, level, level + 1 == depth);
    }
}

wg_status wg_sum_by_level(const wg_graph *graph, wg_run *run, wg_result *result) {
    wg_list sources = result->sources;
    wg_pool pool = {0};
    passes state = new_passes(graph, result->columns->items, &pool);
    for (uint32_t i = 0; state.published && !pool.failed && i < sources.count; i++)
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
        for (uint32_t i = share; state.published && !own.failed && i < sources.count; i += shares)
            add_source(&state, sources.items[i], run, (double)i / sources.count);
        wg_pool_free_into(&own, &pool);
    }
#pragma omp parallel for schedule(static)
    for (wg_vertex v = 0; v < n; v++)
        for (uint32_t share = 1; share < shares; share++)
            total[v] += others[(size_t)(share - 1) * n + v];
    return wg_pool_finish(&pool, &run->error);
}

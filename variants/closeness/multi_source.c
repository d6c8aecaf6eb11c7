// Each thread advances 64 searches together, each as one bit of a word (Then et al., 2014), so a
// row is read once for all the sources that have its vertex on the same level. Sources that lie
// close together reach a vertex on nearly the same level, so each batch is a ball in the graph.
#include <omp.h>

#include "common/frontier.h"
#include "variants/closeness/closeness.h"

enum { LANES = 64 };

typedef struct {
    wg_closeness_share *share;
    uint64_t all;     // the batch's sources
    uint64_t *seen;   // by vertex: those that have reached it
    uint64_t *fresh;  // those that did on the last level; 0 for any other vertex
    uint64_t *coming; // likewise on this one
    wg_vertex *level, *next;
    wg_vertex *reached; // by any of them
    uint32_t level_count, reached_count;
    uint64_t open_arcs; // into vertices that some source has yet to reach
} searches;

static uint32_t push(const searches *state) {
    enum { STRIDE = 4 };
    const wg_list level = {state->level, state->level_count};
    const uint64_t *seen = state->seen;
    uint64_t *coming = state->coming;
    wg_vertex *next = state->next;
    uint32_t count = 0;
    for (uint32_t i = 0; i < level.count; i++) {
        const wg_list row = wg_row_in_turn(wg_out_rows(state->share->graph), level, i);
        const uint64_t sources = state->fresh[level.items[i]];
        // The last arc may be taken again, which costs less than a mispredicted end of the row.
        for (uint32_t first = 0; first < row.count; first += STRIDE)
            for (uint32_t k = 0; k < STRIDE; k++) {
                const wg_vertex v = next[count] = row.items[wg_min(first + k, row.count - 1)];
                const uint64_t before = coming[v];
                const uint64_t news = sources & ~seen[v];
                coming[v] = before | news;
                count += (before == 0) & (news != 0);
            }
    }
    return count;
}

static uint32_t pull(const searches *state) {
    enum { STRETCH = 8 }; // arcs between looks at whether any source is still missing
    const wg_graph *graph = state->share->graph;
    const uint64_t *fresh = state->fresh;
    uint32_t count = 0;
    for (wg_vertex v = 0; v < graph->vertex_count; v++) {
        const uint64_t missing = state->all & ~state->seen[v];
        if (!missing)
            continue;
        const wg_list row = wg_row(wg_in_rows(graph), v);
        uint64_t found = 0;
        uint32_t i = 0;
        for (; i + STRETCH <= row.count && missing & ~found; i += STRETCH)
            for (uint32_t k = 0; k < STRETCH; k++)
                found |= fresh[row.items[i + k]];
        for (const uint32_t end = missing & ~found ? row.count : 0; i < end; i++)
            found |= fresh[row.items[i]];
        state->next[count] = v;
        count += (state->coming[v] = found & missing) != 0;
    }
    return count;
}

static inline uint32_t count_sources(uint64_t x) {
    x -= x >> 1 & UINT64_MAX / 3;
    x = (x & UINT64_MAX / 5) + (x >> 2 & UINT64_MAX / 5);
    return (uint32_t)(((x + (x >> 4)) & UINT64_MAX / 17) * (UINT64_MAX / 255) >> 56);
}

// Makes the next level the last one, and returns the arcs out of it.
static uint64_t arrive(searches *state, uint32_t count, double term) {
    const wg_graph *graph = state->share->graph;
    wg_arrivals *arrivals = state->share->arrivals;
    uint64_t arcs = 0;
    uint64_t closed = 0;
    uint32_t reached = state->reached_count;
    for (uint32_t i = 0; i < state->level_count; i++)
        state->fresh[state->level[i]] = 0;
    for (const wg_vertex *v = state->next; v < state->next + count; v++) {
        const uint64_t sources = state->coming[*v];
        const uint32_t paths = count_sources(sources);
        state->reached[reached] = *v;
        reached += state->seen[*v] == 0;
        closed += ((state->seen[*v] |= sources) == state->all) *
                  (graph->in_offsets[*v + 1] - graph->in_offsets[*v]);
        arrivals[*v].sum += paths * term;
        arrivals[*v].count += paths;
        arcs += wg_degree(graph, *v);
    }
    *state = (searches){state->share,
                        state->all,
                        state->seen,
                        state->coming,
                        state->fresh,
                        state->next,
                        state->level,
                        state->reached,
                        count,
                        reached,
                        state->open_arcs - closed};
    return arcs;
}

static void add_batch(searches *state, wg_list sources, double share_done) {
    enum { PUSHED_ARC = 3, BETWEEN_REPORTS = 64 }; // the first in arcs that are pulled
    const wg_graph *graph = state->share->graph;
    state->all = UINT64_MAX >> (LANES - sources.count);
    state->open_arcs = graph->offsets[graph->vertex_count];
    for (uint32_t s = 0; s < sources.count; s++) {
        state->coming[state->next[s] = sources.items[s]] = UINT64_C(1) << s;
        state->share->arrivals[sources.items[s]].count--; // for the path to itself
    }
    uint64_t arcs = arrive(state, sources.count, 0);
    for (uint32_t depth = 1; state->level_count; depth++) {
        bool pulls = PUSHED_ARC * arcs > state->open_arcs + graph->vertex_count;
        if ((pulls || depth % BETWEEN_REPORTS == 0) &&
            !wg_keep_going(state->share->run, "searching", share_done))
            return;
        arcs = arrive(state, pulls ? pull(state) : push(state),
                      wg_term_of(depth, state->share->harmonic));
    }
    for (; state->reached_count; state->reached_count--)
        state->seen[state->reached[state->reached_count - 1]] = 0;
}

static void search_in_batches(wg_closeness_share *share) {
    const size_t room = (size_t)share->graph->vertex_count + 1;
    const wg_list sources = share->sources;
    const uint32_t width = (uint32_t)wg_min(LANES, wg_divide_up(sources.count, share->share_count));
    searches state = {share,
                      0,
                      WG_TAKE(&share->pool, room, uint64_t),
                      WG_TAKE(&share->pool, room, uint64_t),
                      WG_TAKE(&share->pool, room, uint64_t),
                      WG_TAKE(&share->pool, room, wg_vertex),
                      WG_TAKE(&share->pool, room, wg_vertex),
                      WG_TAKE(&share->pool, room, wg_vertex)};
    for (uint64_t first = share->share * (uint64_t)width;
         !share->pool.failed && first < sources.count &&
         wg_keep_going(share->run, "searching", (double)first / sources.count);
         first += share->share_count * (uint64_t)width)
        add_batch(&state,
                  (wg_list){sources.items + first, (uint32_t)wg_min(width, sources.count - first)},
                  (double)first / sources.count);
}

// Grows a ball from each source that is in none yet, until the batch is full. A ball passes through
// earlier ones for a while, so that the gaps between those are not scattered over the graph.
static void gather_balls(const wg_graph *graph, wg_list sources, wg_vertex *ordered,
                         wg_pool *pool) {
    enum { REACH = 16 * LANES, MOST_ARCS = 16 * REACH };
    bool *waiting = WG_TAKE(pool, graph->vertex_count, bool);
    wg_vertex *balls =
        WG_TAKE(pool, graph->vertex_count, wg_vertex); // the last to meet each, plus 1
    wg_vertex queue[REACH];
    for (uint32_t i = 0; waiting && i < sources.count; i++)
        waiting[sources.items[i]] = true;
    for (uint32_t i = 0, placed = 0; waiting && balls && i < sources.count; i++) {
        const uint32_t full = (placed / LANES + 1) * LANES;
        uint32_t count = waiting[sources.items[i]] ? 1 : 0;
        balls[queue[0] = sources.items[i]] = i + 1;
        for (uint32_t next = 0, arcs = 0; next < count && placed < full; next++) {
            const wg_list row = wg_neighbours(graph, queue[next]);
            if (waiting[queue[next]])
                waiting[ordered[placed++] = queue[next]] = false;
            for (uint32_t k = 0; k < row.count && count < REACH && arcs < MOST_ARCS; k++, arcs++)
                if (balls[row.items[k]] != i + 1)
                    balls[queue[count++] = row.items[k]] = i + 1;
        }
    }
}

wg_status wg_sum_in_batches(const wg_graph *graph, wg_run *run, wg_result *result) {
    const uint32_t threads = (uint32_t)omp_get_max_threads();
    wg_list sources = result->sources;
    wg_pool pool = {0};
    // A sample is too thinly spread for balls.
    if (sources.count > threads * LANES && sources.count > graph->vertex_count / 16) {
        wg_vertex *ordered = WG_TAKE(&pool, sources.count, wg_vertex);
        if (ordered)
            gather_balls(graph, sources, ordered, &pool);
        sources.items = ordered;
    }
    wg_status status = wg_pool_status(&pool, &run->error);
    if (status == WG_OK)
        status = wg_sum_shares(graph, sources, search_in_batches, threads, run, result);
    wg_pool_free(&pool);
    return status;
}

const wg_variant wg_closeness_multi_source = {
    .kernel = &wg_closeness_kernel,
    .name = "multi-source",
    .summary = "64 neighbouring searches at once, as the bits of a word",
    .run.solve = wg_sum_in_batches,
};

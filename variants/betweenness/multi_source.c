// Up to 64 searches advance together, each as one bit of a word, so a row is read once for all the
// sources that have its vertex on the same level (Then et al., 2014; Kaufmann et al., 2017). That
// pays where the graph has few levels.
#include "common/relaxed.h"
#include "common/tasks.h"
#include "variants/betweenness/betweenness.h"
#include "variants/betweenness/paths.h"

static const wg_parameter width = {
    "width",    WG_INTEGER, NULL,          "sources in a word (64, or as many as fit 1 GB)",
    .least = 1, .most = 64, .tuning = true};

enum { TASK_VISITS = 128 };

// A visit is a vertex on a level, with the sources that have it there.
typedef struct {
    const wg_graph *graph;
    uint32_t width;
    wg_paths *paths; // by vertex and source; going back, the value becomes (1 + dependency) / paths
    uint64_t *seen;
    uint64_t *adjacent; // by vertex: its sources on the level before the one in hand, or after it
    uint64_t *coming;
    wg_vertex *vertices; // of the visits, level after level
    uint64_t *sources;
    uint64_t *level_starts;
    uint64_t start; // of the level in hand
    wg_queue next;
    double *scores;
} searches;

static void discover(void *context, uint64_t first, uint64_t end) {
    searches *state = context;
    wg_queue_buffer buffer = {&state->next};
    for (uint64_t at = state->start + first; at < state->start + end; at++) {
        state->adjacent[state->vertices[at]] = state->sources[at];
        wg_list row = wg_neighbours(state->graph, state->vertices[at]);
        for (uint32_t i = 0; i < row.count; i++) {
            wg_vertex head = row.items[i];
            uint64_t fresh = state->sources[at] & ~state->seen[head];
            if (fresh && fresh & ~WG_LOAD(state->coming[head]))
                wg_push_if(&buffer, head,
                           !__atomic_fetch_or(&state->coming[head], fresh, __ATOMIC_RELAXED));
        }
    }
    wg_flush(&buffer);
}

static void count_paths(void *context, uint64_t first, uint64_t end) {
    const searches *state = context;
    for (uint64_t at = state->start + first; at < state->start + end; at++) {
        wg_vertex v = state->vertices[at];
        uint64_t sources = state->sources[at] = state->coming[v];
        state->seen[v] |= sources;
        state->coming[v] = 0;
        wg_paths *own = state->paths + (size_t)v * state->width;
        for (uint64_t bits = sources; bits; bits &= bits - 1)
            own[__builtin_ctzll(bits)] = (wg_paths){0};
        wg_list row = wg_row(wg_in_rows(state->graph), v);
        for (uint32_t i = 0; i < row.count; i++) {
            const wg_paths *tail = state->paths + (size_t)row.items[i] * state->width;
            for (uint64_t bits = sources & state->adjacent[row.items[i]]; bits; bits &= bits - 1)
                own[__builtin_ctzll(bits)] =
                    wg_add_paths(own[__builtin_ctzll(bits)], tail[__builtin_ctzll(bits)]);
        }
        for (uint64_t bits = sources; bits; bits &= bits - 1)
            own[__builtin_ctzll(bits)] = wg_normalised(own[__builtin_ctzll(bits)]);
    }
}

static void add_dependencies(void *context, uint64_t first, uint64_t end) {
    const searches *state = context;
    double sums[64] = {0};
    for (uint64_t at = state->start + first; at < state->start + end; at++) {
        wg_vertex v = state->vertices[at];
        wg_paths *own = state->paths + (size_t)v * state->width;
        wg_list row = wg_neighbours(state->graph, v);
        for (uint32_t i = 0; i < row.count; i++) {
            const wg_paths *head = state->paths + (size_t)row.items[i] * state->width;
            for (uint64_t bits = state->sources[at] & state->adjacent[row.items[i]]; bits;
                 bits &= bits - 1) {
                int s = __builtin_ctzll(bits);
                sums[s] += wg_scale_down(head[s].value, head[s].scale - own[s].scale);
            }
        }
        for (uint64_t bits = state->sources[at]; bits; bits &= bits - 1) {
            int s = __builtin_ctzll(bits);
            double dependency = own[s].value * sums[s];
            state->scores[v] += dependency;
            own[s].value = (1 + dependency) / own[s].value;
            sums[s] = 0;
        }
    }
}

static void show_level(void *context, uint64_t first, uint64_t end) {
    const searches *state = context;
    for (uint64_t at = state->start + first; at < state->start + end; at++)
        state->adjacent[state->vertices[at]] = state->sources[at];
}

static void hide_level(void *context, uint64_t first, uint64_t end) {
    const searches *state = context;
    for (uint64_t at = state->start + first; at < state->start + end; at++)
        state->adjacent[state->vertices[at]] = 0;
}

static void for_level(searches *state, uint32_t level, wg_range_task *task) {
    state->start = state->level_starts[level];
    wg_for_ranges(state->level_starts[level + 1] - state->start, TASK_VISITS, task, state);
}

static void add_sources(searches *state, wg_list sources, wg_run *run, double share_done) {
    memset(state->seen, 0, state->graph->vertex_count * sizeof *state->seen);
    for (uint32_t s = 0; s < sources.count; s++) {
        wg_vertex v = state->vertices[s] = sources.items[s];
        state->seen[v] = state->sources[s] = UINT64_C(1) << s;
        state->paths[(size_t)v * state->width + s] = (wg_paths){1};
    }
    state->level_starts[1] = sources.count;
    uint32_t depth = 0;
    for (;; depth++) {
        if (!wg_keep_going(run, "searching", share_done))
            return;
        state->next = (wg_queue){state->vertices + state->level_starts[depth + 1]};
        for_level(state, depth, discover);
        state->level_starts[depth + 2] = state->level_starts[depth + 1] + state->next.count;
        for_level(state, depth + 1, count_paths);
        for_level(state, depth, hide_level);
        if (state->next.count == 0)
            break;
    }
    for (; depth > 0; depth--) {
        for_level(state, depth + 1, show_level);
        for_level(state, depth, add_dependencies);
        for_level(state, depth + 1, hide_level);
    }
}

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    const uint64_t usual_bytes = 1 << 30;
    const size_t n = graph->vertex_count;
    const wg_list sources = result->sources;
    uint64_t lanes = (uint64_t)wg_get_integer(&run->options, &width);
    if (lanes == 0)
        lanes = wg_min(64, usual_bytes / (n + 1) / sizeof(wg_paths) + 1);
    lanes = wg_min(lanes, sources.count);
    wg_pool pool = {0};
    searches state = {
        .graph = graph,
        .width = (uint32_t)lanes,
        .paths = WG_TAKE(&pool, n * lanes, wg_paths),
        .seen = WG_TAKE(&pool, n, uint64_t),
        .adjacent = WG_TAKE(&pool, n, uint64_t),
        .coming = WG_TAKE(&pool, n, uint64_t),
        .vertices = WG_TAKE(&pool, n * lanes, wg_vertex),
        .sources = WG_TAKE(&pool, n * lanes, uint64_t),
        .level_starts = WG_TAKE(&pool, n + 2, uint64_t),
        .scores = result->columns->items,
    };
    for (uint32_t first = 0; !pool.failed && first < sources.count &&
                             wg_keep_going(run, "searching", (double)first / sources.count);
         first += state.width)
        add_sources(
            &state,
            (wg_list){sources.items + first, (uint32_t)wg_min(lanes, sources.count - first)}, run,
            (double)first / sources.count);
    return wg_pool_finish(&pool, &run->error);
}

const wg_variant wg_betweenness_multi_source = {
    .kernel = &wg_betweenness_kernel,
    .name = "multi-source",
    .summary = "up to 64 searches at once, as the bits of a word",
    .parameters = WG_PARAMETERS(&width),
    .run.solve = solve,
};

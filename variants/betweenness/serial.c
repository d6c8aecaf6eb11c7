// Brandes's algorithm (2001), with the successors found again from the levels or distances.
#include "variants/betweenness/betweenness.h"
#include "variants/betweenness/paths.h"

typedef struct wg_brandes_place {
    wg_paths paths;
    double dependency;
    uint32_t level; // from 1; 0 if it has not been reached
} place;

// Lists the vertices by their levels, and counts their paths.
static wg_vertex count_by_hops(const wg_graph *graph, place *places, wg_vertex *queue) {
    wg_vertex count = 1;
    for (wg_vertex next = 0; next < count; next++) {
        place *own = &places[queue[next]];
        own->paths = wg_normalised(own->paths);
        wg_list row = wg_neighbours(graph, queue[next]);
        for (uint32_t i = 0; i < row.count; i++) {
            place *head = &places[row.items[i]];
            if (!head->level) {
                head->level = own->level + 1;
                queue[count++] = row.items[i];
            }
            if (head->level > own->level)
                head->paths = wg_add_paths(head->paths, own->paths);
        }
    }
    return count;
}

static inline bool is_tight(const wg_graph *graph, const double *distances, wg_vertex u,
                            uint64_t e) {
    const double far = distances[graph->neighbours[e]];
    return distances[u] + graph->weights[e] == far && distances[u] < far;
}

static wg_vertex count_by_weights(const wg_graph *graph, wg_brandes *state) {
    wg_vertex count =
        wg_settle_all(graph, *state->queue, &state->heap, state->distances, state->queue);
    for (wg_vertex next = 0; next < count; next++) {
        const wg_vertex u = state->queue[next];
        const wg_paths paths = state->places[u].paths = wg_normalised(state->places[u].paths);
        state->vanished |= paths.value == 0;
        for (uint64_t e = graph->offsets[u]; e < graph->offsets[u + 1]; e++) {
            place *head = &state->places[graph->neighbours[e]];
            if (is_tight(graph, state->distances, u, e))
                head->paths = wg_add_paths(head->paths, paths);
        }
    }
    return count;
}

static void take_arrays(const wg_graph *graph, wg_brandes *state, wg_pool *pool) {
    state->places = WG_TAKE(pool, graph->vertex_count, place);
    state->queue = WG_TAKE(pool, graph->vertex_count, wg_vertex);
    if (!graph->weights)
        return;
    state->heap = wg_new_heap(graph->vertex_count, pool);
    state->distances = WG_TAKE(pool, graph->vertex_count, double);
    for (wg_vertex v = 0; state->distances && v < graph->vertex_count; v++)
        state->distances[v] = INFINITY;
}

static inline __attribute__((always_inline)) void accumulate(const wg_graph *graph,
                                                             const wg_brandes *state,
                                                             wg_vertex count, bool weighted,
                                                             bool per_edge, double *scores) {
    place *places = state->places;
    for (wg_vertex at = count; at-- > !per_edge;) {
        const wg_vertex u = state->queue[at];
        place *own = &places[u];
        for (uint64_t e = graph->offsets[u], end = graph->offsets[u + 1]; e < end; e++) {
            const place *head = &places[graph->neighbours[e]];
            if (weighted ? !is_tight(graph, state->distances, u, e) : head->level <= own->level)
                continue;
            const double share = wg_scale_down(own->paths.value / head->paths.value,
                                               head->paths.scale - own->paths.scale) *
                                 (1 + head->dependency);
            own->dependency += share;
            if (per_edge)
                scores[e] += share;
        }
        if (!per_edge)
            scores[u] += own->dependency;
    }
}

// The places are clear before and after.
void wg_add_brandes(const wg_graph *graph, wg_vertex source, wg_brandes *state, wg_pool *pool,
                    double *scores) {
    if (!state->places)
        take_arrays(graph, state, pool);
    if (!state->places || !state->queue || pool->failed)
        return;
    state->places[ *state->queue = source] = (place){{1}, .level = 1};
    wg_vertex count = graph->weights ? count_by_weights(graph, state)
                                     : count_by_hops(graph, state->places, state->queue);
    if (graph->weights || state->per_edge)
        accumulate(graph, state, count, graph->weights, state->per_edge, scores);
    else
        accumulate(graph, state, count, false, false, scores);
    for (wg_vertex at = 0; at < count; at++) {
        state->places[state->queue[at]] = (place){0};
        if (graph->weights)
            state->distances[state->queue[at]] = INFINITY;
    }
}

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    wg_list sources = result->sources;
    wg_pool pool = {0};
    wg_brandes state = {wg_scores_edges(&run->options)};
    for (uint32_t i = 0; !pool.failed && i < sources.count &&
                         wg_keep_going(run, "searching", (double)i / sources.count);
         i++)
        wg_add_brandes(graph, sources.items[i], &state, &pool, result->columns->items);
    wg_status status = wg_pool_finish(&pool, &run->error);
    return state.vanished ? wg_refuse_vanishing(&run->error) : status;
}

const wg_variant wg_betweenness_serial = {
    .kernel = &wg_betweenness_kernel,
    .name = "serial",
    .summary = "Brandes's algorithm",
    .serial = true,
    .run.solve = solve,
    .parameters = WG_PARAMETERS(WG_BETWEENNESS_PARAMETERS),
};

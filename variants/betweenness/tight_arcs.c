// Brandes's algorithm for weights and for edges. The search notes each arc that is the best so far
// into its head, so the way back goes over that short list and reads no row again.
#include <omp.h>

#include "common/relaxed.h"
#include "variants/betweenness/betweenness.h"

// Beyond this a source is left to the baseline, which keeps an exponent for each count.
static const double MOST_PATHS = 0x1p900;

typedef struct {
    double paths, dependency;
} place;

typedef struct {
    uint64_t entry;
    wg_vertex tail, head;
} arc;

typedef struct {
    const wg_graph *graph;
    place *places;
    double *distances;
    uint32_t *levels; // in their place, without weights
    wg_vertex *order;
    wg_vertex count;
    arc *arcs; // by the order in which their tails were settled
    uint64_t arc_count;
    wg_heap heap;
    wg_brandes baseline;
} searcher;

// False if the baseline must take over.
static bool search_by_weights(searcher *state, wg_vertex source) {
    const wg_graph graph = *state->graph;
    double *distances = state->distances;
    place *places = state->places;
    wg_heap heap = state->heap;
    arc *next = state->arcs;
    bool plain = true;
    wg_offer_to_heap(&heap, source, distances[source] = 0, false);
    for (state->count = 0; heap.count;) {
        const wg_heap_item from = wg_take_nearest(&heap);
        const double paths = places[state->order[state->count++] = from.vertex].paths;
        plain &= paths < MOST_PATHS;
        for (uint64_t e = graph.offsets[from.vertex], end = graph.offsets[from.vertex + 1]; e < end;
             e++) {
            const wg_vertex v = graph.neighbours[e];
            const double distance = from.distance + graph.weights[e];
            const double known = distances[v];
            if (distance > known)
                continue;
            plain &= distance > from.distance;
            *next++ = (arc){e, from.vertex, v};
            places[v].paths = distance < known ? paths : places[v].paths + paths;
            if (distance < known)
                wg_offer_to_heap(&heap, v, distances[v] = distance, known < INFINITY);
        }
    }
    state->arc_count = (uint64_t)(next - state->arcs);
    return plain;
}

// Level by level, and without a branch on any arc.
static bool search_by_hops(searcher *state, wg_vertex source) {
    const wg_graph graph = *state->graph;
    uint32_t *levels = state->levels;
    place *places = state->places;
    wg_vertex *order = state->order;
    arc *next = state->arcs;
    wg_vertex count = 1;
    bool plain = true;
    levels[order[0] = source] = 0;
    for (wg_vertex start = 0, level = 1; start < count; level++) {
        const arc *first = next;
        const wg_list tails = {order + start, count - start};
        for (uint32_t i = 0; i < tails.count; i++) {
            const wg_list row = wg_row_in_turn(wg_out_rows(&graph), tails, i);
            const wg_vertex tail = tails.items[i];
            plain &= places[tail].paths < MOST_PATHS;
            for (const wg_vertex *v = row.items; v < row.items + row.count; v++) {
                *next = (arc){(uint64_t)(v - graph.neighbours), tail, *v};
                next += levels[*v] == WG_UNREACHED;
            }
        }
        start = count;
        for (; first < next; first++) {
            order[count] = first->head;
            count += levels[first->head] == WG_UNREACHED;
            levels[first->head] = level;
            places[first->head].paths += places[first->tail].paths;
        }
    }
    state->count = count;
    state->arc_count = (uint64_t)(next - state->arcs);
    return plain;
}

static void accumulate(const searcher *state, double *scores) {
    const double *weights = state->graph->weights;
    const double *distances = state->distances;
    const bool per_edge = state->baseline.per_edge;
    place *places = state->places;
    for (const arc *at = state->arcs + state->arc_count; at-- > state->arcs;) {
        if (weights && distances[at->tail] + weights[at->entry] != distances[at->head])
            continue;
        const place head = places[at->head];
        const double share = places[at->tail].paths / head.paths * (1 + head.dependency);
        places[at->tail].dependency += share;
        if (per_edge)
            scores[at->entry] += share;
    }
    for (wg_vertex at = 1; !per_edge && at < state->count; at++)
        scores[state->order[at]] += places[state->order[at]].dependency;
}

static void forget(const searcher *state, wg_vertex v) {
    state->places[v] = (place){0};
    if (state->levels)
        state->levels[v] = WG_UNREACHED;
    if (state->distances)
        state->distances[v] = INFINITY;
}

static wg_status add_sources(const wg_graph *graph, wg_run *run, wg_list sources, uint32_t first,
                             uint32_t step, double *scores) {
    const wg_vertex n = graph->vertex_count;
    wg_pool pool = {0};
    searcher state = {graph, WG_TAKE(&pool, n, place),
                      .order = WG_TAKE(&pool, (size_t)n + 1, wg_vertex),
                      .arcs = WG_TAKE_LIST(&pool, graph->offsets[n] + 1, arc),
                      .baseline = {wg_scores_edges(&run->options)}};
    if (graph->weights) {
        state.distances = WG_TAKE(&pool, n, double);
        state.heap = wg_new_heap(n, &pool);
    } else {
        state.levels = WG_TAKE(&pool, n, uint32_t);
    }
    for (wg_vertex v = 0; !pool.failed && v < n; v++)
        forget(&state, v);
    for (uint32_t i = first; !pool.failed && i < sources.count &&
                             wg_keep_going(run, "searching", (double)i / sources.count);
         i += step) {
        state.places[sources.items[i]].paths = 1;
        if ((graph->weights ? search_by_weights : search_by_hops)(&state, sources.items[i]))
            accumulate(&state, scores);
        else
            wg_add_brandes(graph, sources.items[i], &state.baseline, &pool, scores);
        for (wg_vertex at = 0; at < state.count; at++)
            forget(&state, state.order[at]);
    }
    wg_status status = pool.failed ? WG_NO_MEMORY : state.baseline.vanished ? WG_BAD_INPUT : WG_OK;
    wg_pool_free(&pool);
    return status;
}

// As in wg_sum_by_source, the sums are the same in every run on so many threads.
wg_status wg_sum_over_tight_arcs(const wg_graph *graph, wg_run *run, wg_result *result) {
    const uint64_t count =
        wg_scores_edges(&run->options) ? graph->offsets[graph->vertex_count] : graph->vertex_count;
    const uint32_t shares =
        (uint32_t)wg_max(wg_min((uint64_t)omp_get_max_threads(), result->sources.count), 1);
    wg_pool pool = {0};
    double *total = result->columns->items;
    double *others = WG_TAKE(&pool, (shares - 1) * count, double);
    if (!others)
        return wg_pool_finish(&pool, &run->error);
    wg_status failure = WG_OK;
#pragma omp parallel for schedule(static, 1)
    for (uint32_t share = 0; share < shares; share++) {
        wg_status status = add_sources(graph, run, result->sources, share, shares,
                                       share ? others + (share - 1) * count : total);
        if (status != WG_OK)
            WG_STORE(failure, status);
    }
#pragma omp parallel for schedule(static) if (shares > 1)
    for (uint64_t i = 0; i < count; i++)
        for (uint32_t share = 1; share < shares; share++)
            total[i] += others[(share - 1) * count + i];
    wg_pool_free(&pool);
    return failure == WG_OK          ? WG_OK
           : failure == WG_NO_MEMORY ? wg_out_of_memory(&run->error)
                                     : wg_refuse_vanishing(&run->error);
}

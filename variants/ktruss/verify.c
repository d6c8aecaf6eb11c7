// Proves truss numbers from the definition. For an edge of number k, a triangle counts if its other
// two edges have k or more.
//
// No number is too high if each edge has k - 2 such triangles, for the edges of k or more are then
// a k-truss. None is too low if the edges of each number k can be struck out in some order in which
// each has at most k - 2 such triangles left.
#include "variants/ktruss/ktruss.h"
#include "wedge/oriented.h"

typedef struct {
    const wg_graph *graph;
    const uint32_t *trusses;
    // An edge goes by its entry in the row of its end that leads.
    uint32_t *left;
    bool *struck;
    wg_arc *order; // of striking
} proof;

static bool leads(const wg_graph *graph, wg_vertex u, wg_vertex v) {
    return wg_degree(graph, u) != wg_degree(graph, v) ? wg_degree(graph, u) > wg_degree(graph, v)
                                                      : u < v;
}

// Counts for the edges that u leads. `numbers` is clear before and after.
static bool count_at(const proof *state, wg_vertex u, uint32_t *numbers) {
    const wg_graph *graph = state->graph;
    const uint32_t *trusses = state->trusses;
    bool holds = true;
    for (uint64_t at = graph->offsets[u]; at < graph->offsets[u + 1]; at++)
        numbers[graph->neighbours[at]] = trusses[at];
    for (uint64_t at = graph->offsets[u]; at < graph->offsets[u + 1]; at++) {
        wg_vertex v = graph->neighbours[at];
        if (!leads(graph, u, v))
            continue;
        uint32_t k = trusses[at];
        uint32_t count = 0;
        for (uint64_t other = graph->offsets[v]; other < graph->offsets[v + 1]; other++)
            count += (trusses[other] >= k) & (numbers[graph->neighbours[other]] >= k);
        state->left[at] = count;
        holds &= k >= WG_LOWEST_TRUSS && count >= k - WG_LOWEST_TRUSS &&
                 trusses[wg_entry_of(graph, v, u)] == k;
    }
    for (uint64_t at = graph->offsets[u]; at < graph->offsets[u + 1]; at++)
        numbers[graph->neighbours[at]] = 0;
    return holds;
}

// The edges of one number stand apart from the others: striking one changes no other's count.
typedef struct {
    uint32_t k;
    wg_arc *order;
    uint64_t count;
} edge_class;

typedef struct {
    wg_arc ends; // the leader first
    uint64_t entry;
} edge;

static edge edge_between(const wg_graph *graph, wg_vertex u, wg_vertex v, uint64_t entry) {
    return leads(graph, u, v) ? (edge){{u, v}, entry} : (edge){{v, u}, wg_entry_of(graph, v, u)};
}

// Takes a triangle from its two other edges, unless one of them has been struck out.
static void take_triangle(const proof *state, edge_class *own, wg_arc ends, wg_vertex w,
                          const uint64_t entries[2]) {
    edge sides[2];
    int count = 0;
    for (int i = 0; i < 2; i++)
        if (state->trusses[entries[i]] == own->k)
            sides[count++] = edge_between(state->graph, i ? ends.to : ends.from, w, entries[i]);
    for (int i = 0; i < count; i++)
        if (state->struck[sides[i].entry])
            return;
    for (int i = 0; i < count; i++)
        if (--state->left[sides[i].entry] == own->k - WG_LOWEST_TRUSS)
            own->order[own->count++] = sides[i].ends;
}

static void strike(const proof *state, edge_class *own, wg_arc ends) {
    const wg_graph *graph = state->graph;
    wg_list longer = wg_neighbours(graph, ends.from);
    state->struck[wg_entry_of(graph, ends.from, ends.to)] = true;
    uint32_t place = 0;
    for (uint64_t at = graph->offsets[ends.to]; at < graph->offsets[ends.to + 1]; at++) {
        wg_vertex w = graph->neighbours[at];
        if (state->trusses[at] < own->k)
            continue;
        if (longer.items[place] < w && (place = wg_gallop(longer, place, w)) == longer.count)
            return;
        uint64_t entry = graph->offsets[ends.from] + place;
        if (longer.items[place] == w && state->trusses[entry] >= own->k)
            take_triangle(state, own, ends, w, (const uint64_t[]){entry, at});
    }
}

// Gives each class its part of the order, and puts there the edges that can be struck out at once.
static void start_classes(const proof *state, edge_class *classes, uint64_t *sizes,
                          uint32_t highest) {
    const wg_graph *graph = state->graph;
    for (uint64_t at = 0; at < 2 * graph->edge_count; at++)
        sizes[state->trusses[at]]++;
    wg_arc *next = state->order;
    for (uint32_t k = 0; k <= highest; next += sizes[k++] /= 2)
        classes[k] = (edge_class){k, next};
    for (wg_vertex u = 0; u < graph->vertex_count; u++) {
        for (uint64_t at = graph->offsets[u]; at < graph->offsets[u + 1]; at++) {
            edge_class *own = &classes[state->trusses[at]];
            if (state->left[at] == own->k - WG_LOWEST_TRUSS &&
                leads(graph, u, graph->neighbours[at]))
                own->order[own->count++] = (wg_arc){u, graph->neighbours[at]};
        }
    }
}

static bool strike_all(const proof *state, wg_pool *pool) {
    uint32_t highest = 0;
    for (uint64_t at = 0; at < 2 * state->graph->edge_count; at++)
        highest = state->trusses[at] > highest ? state->trusses[at] : highest;
    edge_class *classes = WG_TAKE(pool, (size_t)highest + 1, edge_class);
    uint64_t *sizes = WG_TAKE(pool, (size_t)highest + 1, uint64_t);
    if (pool->failed)
        return false;
    start_classes(state, classes, sizes, highest);
    bool holds = true;
#pragma omp parallel for schedule(dynamic) reduction(&& : holds)
    for (uint32_t k = 0; k <= highest; k++) {
        edge_class own = classes[k];
        for (uint64_t next = 0; next < own.count && own.count < sizes[k]; next++)
            strike(state, &own, own.order[next]);
        holds = holds && own.count == sizes[k];
    }
    return holds;
}

wg_status wg_prove_trusses(const wg_graph *graph, const uint32_t *trusses, wg_error *error) {
    wg_pool pool = {0};
    const proof state = {graph, trusses, WG_TAKE(&pool, 2 * graph->edge_count, uint32_t),
                         WG_TAKE(&pool, 2 * graph->edge_count, bool),
                         WG_TAKE(&pool, graph->edge_count, wg_arc)};
    if (pool.failed)
        return wg_pool_finish(&pool, error);
    bool holds = true;
#pragma omp parallel reduction(&& : holds)
    {
        uint32_t *numbers = WG_TAKE(&pool, graph->vertex_count, uint32_t);
#pragma omp for schedule(dynamic, 64)
        for (wg_vertex u = 0; u < graph->vertex_count; u++)
            holds = numbers && count_at(&state, u, numbers) && holds;
    }
    holds = holds && strike_all(&state, &pool);
    wg_status status = wg_pool_finish(&pool, error);
    return holds || status != WG_OK
               ? status
               : wg_fail(error, WG_WRONG, "the truss numbers cannot be proved");
}

// Leiden's refinement (Traag, Waltman and van Eck, 2019). Every vertex starts as a part of its own,
// and one that is still alone joins a part of its community that it has an edge to, if that gains.
// No vertex ever leaves a part that others have joined, so each part is connected. Unlike in the
// paper, the part is drawn at random only on request, and need not be well connected to the rest.
#include <omp.h>

#include "common/sort/sort.h"
#include "variants/louvain/multilevel/choose.h"
#include "variants/louvain/multilevel/visit.h"

enum { ALONE, HOST, GUEST };

// Up to this many vertices, each thread works on a copy of the parts. The arrays are then so short
// that threads would spend most of their time taking cache lines from each other.
enum { COPY_UP_TO = 1 << 18 };

typedef struct {
    const wg_level *level;
    wg_vertex *labels;
    uint8_t *roles;
    int64_t *volumes;
} parts;

// Returns the role that the vertex has afterwards.
static uint8_t take_role(uint8_t *place, uint8_t role) {
    uint8_t seen = WG_PEEK(*place);
    if (seen == ALONE &&
        __atomic_compare_exchange_n(place, &seen, role, false, __ATOMIC_RELAXED, __ATOMIC_RELAXED))
        return role;
    return seen;
}

static void try_to_join(const parts *state, wg_chooser *chooser, wg_vertex v) {
    const wg_level *level = state->level;
    if (WG_PEEK(state->roles[v]) != ALONE)
        return;
    wg_vertex host = wg_choose_part(chooser, v, state->labels, state->volumes).community;
    if (host == v || take_role(&state->roles[v], GUEST) != GUEST)
        return;
    if (take_role(&state->roles[host], HOST) != HOST) {
        WG_POKE(state->roles[v], ALONE); // the host has just become a guest itself
        return;
    }
    __atomic_fetch_add(&state->volumes[host], level->degrees[v], __ATOMIC_RELAXED);
    WG_POKE(state->labels[v], host);
}

static parts new_parts(const wg_level *level, wg_vertex *labels, wg_pool *pool) {
    return (parts){level, labels, WG_TAKE(pool, level->vertex_count, uint8_t),
                   WG_TAKE(pool, level->vertex_count, int64_t)};
}

static void start_alone(const parts *state, wg_vertex v) {
    state->labels[v] = v;
    state->volumes[v] = state->level->degrees[v];
}

static size_t owner_of(const wg_level *level, wg_vertex v, size_t threads) {
    return (wg_mix(level->community[v]) >> 32) * threads >> 32;
}

// Visits the block's vertices that belong to `thread`, of `threads`.
static void visit_block(const parts *state, const wg_visit_order *order, uint32_t turn,
                        wg_chooser *chooser, size_t thread, size_t threads) {
    for (uint32_t step = 0; step < order->block_size; step++) {
        wg_vertex v = wg_vertex_to_visit(order, turn, step);
        if (v < state->level->vertex_count && owner_of(state->level, v, threads) == thread)
            try_to_join(state, chooser, v);
    }
}

// Communities do not affect each other here, so the result is the same at any number of threads if
// each is refined by one of them. `states` has an entry for each thread.
static void join_all(const parts *states, bool copies, const wg_visit_order *order,
                     wg_chooser *choosers, const wg_search *search) {
    const wg_level *level = states->level;
#pragma omp parallel if (!wg_is_slight(level))
    {
        size_t thread = (size_t)omp_get_thread_num();
        size_t threads = (size_t)omp_get_num_threads();
        wg_chooser *chooser = &choosers[thread];
        chooser->take_heaviest = !search->thorough;
        for (wg_vertex v = 0; copies && v < level->vertex_count; v++)
            start_alone(&states[thread], v);
#pragma omp for schedule(static)
        for (wg_vertex v = 0; v < (copies ? 0 : level->vertex_count); v++)
            start_alone(states, v);
        if (copies || search->synchronous) {
            for (uint32_t turn = 0; turn < order->block_count; turn++)
                visit_block(&states[thread], order, turn, chooser, thread, threads);
        } else {
#pragma omp for schedule(dynamic) nowait
            for (uint32_t turn = 0; turn < order->block_count; turn++)
                visit_block(states, order, turn, chooser, 0, 1);
        }
#pragma omp barrier
#pragma omp for schedule(static) nowait
        for (wg_vertex v = 0; v < (copies ? level->vertex_count : 0); v++)
            level->parent[v] = states[owner_of(level, v, threads)].labels[v];
    }
}

// With many threads, each would pass over all vertices to find its own. So the vertices are first
// sorted by their communities' owners, which keeps the order of the visits within each.
static void join_by_lists(const parts *state, const wg_visit_order *order, wg_chooser *choosers,
                          const wg_search *search, wg_pool *pool) {
    enum { OWNERS = 1 << 11 };
    const wg_level *level = state->level;
    const size_t count = (size_t)order->block_count * order->block_size;
    uint64_t *keys = WG_TAKE(pool, count, uint64_t);
    if (!keys)
        return;
#pragma omp parallel for schedule(static)
    for (size_t i = 0; i < count; i++) {
        wg_vertex v = wg_vertex_to_visit(order, (uint32_t)(i / order->block_size),
                                         (uint32_t)(i % order->block_size));
        keys[i] =
            (uint64_t)(v < level->vertex_count ? owner_of(level, v, OWNERS) : OWNERS) << 32 | v;
        if (v < level->vertex_count)
            start_alone(state, v);
    }
    if (wg_sort_by_upper_half(keys, count, &(wg_error){0}) != WG_OK) {
        pool->failed = true;
        return;
    }
#pragma omp parallel for schedule(dynamic)
    for (uint64_t owner = 0; owner < OWNERS; owner++) {
        wg_chooser *chooser = &choosers[omp_get_thread_num()];
        chooser->take_heaviest = !search->thorough;
        for (size_t i = wg_place_among(keys, count, owner << 32);
             i < count && keys[i] >> 32 == owner; i++)
            try_to_join(state, chooser, (wg_vertex)keys[i]);
    }
}

void wg_refine(wg_level *level, wg_search *search) {
    wg_pool pool = {0};
    bool few = wg_is_slight(level) || wg_affords_arrays(level->vertex_count);
    bool copies = few && level->vertex_count <= COPY_UP_TO;
    size_t threads = wg_is_slight(level) ? 1 : (size_t)omp_get_max_threads();
    parts *states = WG_TAKE(&pool, threads, parts);
    for (size_t i = 0; states && i < threads; i++) {
        if (copies)
            states[i] = new_parts(level, WG_TAKE(&pool, level->vertex_count, wg_vertex), &pool);
        else
            states[i] = i ? states[0] : new_parts(level, level->parent, &pool);
    }
    wg_visit_order order = wg_visit_order_new(level, search, &pool);
    wg_chooser *choosers = wg_choosers_new(level, search, &pool);
    if (states && !pool.failed && search->synchronous && !few)
        join_by_lists(states, &order, choosers, search, &pool);
    else if (states && !pool.failed)
        join_all(states, copies, &order, choosers, search);
    wg_pool_free_into(&pool, &level->pool);
}

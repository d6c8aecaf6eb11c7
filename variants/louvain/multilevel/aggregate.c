// Merges each group of vertices into one. A thread sums a group's edges by the group at their other
// end and writes the row at once, into space that it claims in large pieces, so no pass is spent on
// the rows' sizes. Edges inside a group vanish; they live on in its degree.
#include <float.h>
#include <omp.h>
#include <string.h>

#include "common/sort/sort.h"
#include "common/tasks.h"
#include "variants/louvain/multilevel/level.h"

enum {
    CLAIM = 1 << 14, // entries that a thread claims at a time
    // A row that does not fit what is left of a claim, and is longer than this, gets its own space.
    // So at most a sixteenth of a claim is wasted.
    LONG_ROW = CLAIM / 16,
    BATCH = 1024,  // entries whose groups are fetched together
    LOOKAHEAD = 6, // members between asking for a row and reading it
};

typedef struct {
    const wg_level *fine;
    uint64_t *members; // group << 32 | vertex, ascending
    uint32_t *firsts;  // of each group in `members`, and the end
    uint64_t *starts, *ends;
    wg_vertex *neighbours;
    float *weights;
    int64_t *degrees;
    uint64_t claimed;
} merger;

typedef struct {
    double *sums;       // for each group; a float would stop counting at 2^24
    wg_vertex *touched; // the groups whose sum is not 0
    uint32_t size;
    uint64_t next, end; // of the claim
    uint32_t count;
    wg_vertex ends[BATCH];
    float weights[BATCH];
} scratch;

static void add_batch(const wg_level *fine, wg_vertex group, scratch *own) {
    const wg_vertex *parent = fine->parent;
    uint32_t outside = 0;
    for (uint32_t i = 0, count = own->count; i < count; i++)
        own->ends[i] = parent[own->ends[i]];
    for (uint32_t i = 0, count = own->count; i < count; i++) {
        wg_vertex other = own->ends[i];
        own->ends[outside] = other;
        if (fine->weights)
            own->weights[outside] = own->weights[i];
        outside += other != group;
    }
    double *sums = own->sums;
    wg_vertex *touched = own->touched;
    uint32_t size = own->size;
    for (uint32_t i = 0; i < outside; i++) {
        wg_vertex other = own->ends[i];
        uint64_t bits;
        memcpy(&bits, &sums[other], sizeof bits);
        touched[size] = other;
        size += bits == 0;
        // An edge of weight 0 must not leave its group looking untouched.
        sums[other] += fine->weights ? own->weights[i] + DBL_MIN : 1;
    }
    own->size = size;
    own->count = 0;
}

static void add_row(const wg_level *fine, wg_vertex v, wg_vertex group, scratch *own) {
    for (uint64_t e = fine->starts[v], end = fine->ends[v]; e < end;) {
        size_t count = wg_min(end - e, BATCH - own->count);
        memcpy(own->ends + own->count, fine->neighbours + e, count * sizeof(wg_vertex));
        if (fine->weights)
            memcpy(own->weights + own->count, fine->weights + e, count * sizeof(float));
        own->count += (uint32_t)count;
        e += count;
        if (own->count == BATCH)
            add_batch(fine, group, own);
    }
}

static uint64_t place_row(merger *state, scratch *own, uint64_t size) {
    if (own->next + size > own->end) {
        uint64_t claim = size > LONG_ROW ? size : CLAIM;
        uint64_t start = __atomic_fetch_add(&state->claimed, claim, __ATOMIC_RELAXED);
        if (size > LONG_ROW)
            return start;
        own->next = start;
        own->end = start + CLAIM;
    }
    own->next += size;
    return own->next - size;
}

// Returns the length of its row.
static uint32_t merge_group(merger *state, wg_vertex group, scratch *own) {
    const wg_level *fine = state->fine;
    int64_t degree = 0;
    own->size = 0;
    for (uint32_t i = state->firsts[group]; i < state->firsts[group + 1]; i++) {
        wg_vertex later = (wg_vertex)state->members[i + 2 * LOOKAHEAD];
        __builtin_prefetch(&fine->starts[later]);
        __builtin_prefetch(&fine->degrees[later]);
        __builtin_prefetch(fine->neighbours +
                           fine->starts[(wg_vertex)state->members[i + LOOKAHEAD]]);
        add_row(fine, (wg_vertex)state->members[i], group, own);
        degree += fine->degrees[(wg_vertex)state->members[i]];
    }
    add_batch(fine, group, own);

    uint32_t size = own->size;
    uint64_t start = place_row(state, own, size);
    for (uint32_t i = 0; i < size; i++) {
        state->neighbours[start + i] = own->touched[i];
        state->weights[start + i] = (float)own->sums[own->touched[i]];
        own->sums[own->touched[i]] = 0;
    }
    state->starts[group] = start;
    state->ends[group] = start + size;
    state->degrees[group] = degree;
    return size;
}

static bool list_members(merger *state, wg_vertex count) {
    const wg_level *fine = state->fine;
    wg_error unused;
#pragma omp parallel for schedule(static) if (!wg_is_small(fine))
    for (wg_vertex v = 0; v < fine->vertex_count; v++)
        state->members[v] = (uint64_t)fine->parent[v] << 32 | v;
    if (wg_sort_by_upper_half(state->members, fine->vertex_count, &unused) != WG_OK)
        return false;
#pragma omp parallel for schedule(static) if (!wg_is_small(fine))
    for (wg_vertex i = 1; i < fine->vertex_count; i++)
        if (state->members[i] >> 32 != state->members[i - 1] >> 32)
            state->firsts[state->members[i] >> 32] = i;
    state->firsts[count] = fine->vertex_count;
    return true;
}

static void merge_all(merger *state, wg_level *coarse, wg_pool *pool) {
    uint32_t longest = 0;
    uint64_t entries = 0;
#pragma omp parallel reduction(max : longest) reduction(+ : entries) if (!wg_is_small(state->fine))
    {
        scratch own = {.sums = WG_TAKE(pool, coarse->vertex_count, double),
                       .touched = WG_TAKE(pool, coarse->vertex_count, wg_vertex)};
        // Groups are numbered by their first vertices, so the large ones tend to come early.
#pragma omp for schedule(dynamic, wg_divide_up(wg_tasks_per_turn(coarse->vertex_count), 32)) nowait
        for (wg_vertex group = 0; group < coarse->vertex_count; group++) {
            uint32_t size = own.sums && own.touched ? merge_group(state, group, &own) : 0;
            longest = size > longest ? size : longest;
            entries += size;
        }
    }
    coarse->longest_row = longest;
    coarse->entry_count = entries;
}

wg_level wg_aggregate(wg_level *level, wg_vertex count) {
    wg_pool pool = {0};
    wg_level coarse = {.vertex_count = count};
    // Only the part of this that is written takes memory.
    uint64_t room = wg_min(level->entry_count, (uint64_t)count * count);
    room += room / 8 + (uint64_t)CLAIM * (uint64_t)omp_get_max_threads();
    merger state = {
        .fine = level,
        .members = WG_TAKE(&pool, level->vertex_count, uint64_t),
        .firsts = WG_TAKE(&pool, (size_t)count + 1, uint32_t),
    };
    coarse.starts = state.starts = WG_TAKE(&coarse.pool, count, uint64_t);
    coarse.ends = state.ends = WG_TAKE(&coarse.pool, count, uint64_t);
    coarse.neighbours = state.neighbours = WG_TAKE(&coarse.pool, room, wg_vertex);
    coarse.weights = state.weights = WG_TAKE(&coarse.pool, room, float);
    coarse.degrees = state.degrees = WG_TAKE(&coarse.pool, count, int64_t);
    coarse.community = WG_TAKE(&coarse.pool, count, wg_vertex);
    coarse.volumes = WG_TAKE(&coarse.pool, count, int64_t);
    coarse.parent = WG_TAKE(&coarse.pool, count, wg_vertex);
    pool.failed = pool.failed || coarse.pool.failed || !list_members(&state, count);
    if (!pool.failed)
        merge_all(&state, &coarse, &pool);
    wg_pool_free_into(&pool, &level->pool);
    return coarse;
}

// Merges each group of vertices into one. A thread sums a group's edges by the group at their other
// end and writes the row at once, into space that it claims in large pieces, so no pass is spent on
// the rows' sizes. Edges inside a group vanish; they live on in its degree.
#include <omp.h>
#include <string.h>

#include "common/sort/sort.h"
#include "common/tasks.h"
#include "variants/louvain/multilevel/sums.h"

enum {
    // Entries that a thread of a small team claims at a time. A row that does not fit what is left
    // of a claim, and is longer than a sixteenth of one, gets its own space, so no more is wasted.
    CLAIM = 1 << 14,
    BATCH = 1024,  // entries whose groups are fetched together
    COPY = 8,      // entries that are copied at once, past the end of a shorter row
    LOOKAHEAD = 6, // members between asking for a row and reading it
    PIECES_PER_THREAD = 8,
    LEAST_PIECE = 1 << 12, // entries
};

// A group that would keep a large team waiting is first summed in pieces, by any threads.
typedef struct {
    wg_vertex group;
    uint32_t first, end; // in `members`
    uint32_t size;
    wg_vertex *neighbours;
    float *weights;
    int64_t degree;
} piece;

typedef struct {
    const wg_level *fine;
    uint64_t *members; // group << 32 | vertex, ascending
    uint32_t *firsts;  // of each group in `members`, and the end
    uint64_t *starts, *ends;
    wg_vertex *neighbours;
    float *weights;
    int64_t *degrees;
    uint64_t claim, claimed;
    uint64_t piece_entries;
    piece *pieces;          // from 1; those of a group are adjacent
    uint32_t *first_pieces; // of each group, or 0; NULL if groups are not cut
    uint32_t piece_count;
} merger;

typedef struct {
    wg_group_sums sums;
    uint64_t next, end; // of the claim
    uint32_t count;
    wg_vertex ends[BATCH + COPY];
    float weights[BATCH + COPY];
} scratch;

static void add_batch(const wg_level *fine, wg_vertex group, scratch *own) {
    const wg_vertex *parent = fine->parent;
    wg_vertex groups[BATCH];
    float weights[BATCH];
    size_t outside = 0;
    for (size_t i = 0, count = own->count; i < count; i++)
        own->ends[i] = parent[own->ends[i]];
    for (size_t i = 0, count = own->count; i < count; i++) {
        groups[outside] = own->ends[i];
        weights[outside] = own->weights[i];
        outside += own->ends[i] != group;
    }
    wg_add_to_groups(&own->sums, (wg_list){groups, (uint32_t)outside},
                     fine->weights ? weights : NULL);
    own->count = 0;
}

static void add_row(const wg_level *fine, wg_vertex v, wg_vertex group, scratch *own) {
    for (uint64_t e = fine->starts[v], end = fine->ends[v]; e < end;) {
        size_t count = wg_min(end - e, BATCH - own->count);
        for (size_t at = 0; at < count; at += COPY) {
            memcpy(own->ends + own->count + at, fine->neighbours + e + at,
                   COPY * sizeof(wg_vertex));
            if (fine->weights)
                memcpy(own->weights + own->count + at, fine->weights + e + at,
                       COPY * sizeof(float));
        }
        own->count += (uint32_t)count;
        e += count;
        if (own->count == BATCH)
            add_batch(fine, group, own);
    }
}

static uint64_t place_row(merger *state, scratch *own, uint64_t size) {
    if (own->next + size > own->end) {
        bool is_long = size > state->claim / 16;
        uint64_t claim = is_long ? size : state->claim;
        uint64_t start = __atomic_fetch_add(&state->claimed, claim, __ATOMIC_RELAXED);
        if (is_long)
            return start;
        own->next = start;
        own->end = start + claim;
    }
    own->next += size;
    return own->next - size;
}

// Returns the sum of their degrees.
static int64_t add_members(const merger *state, wg_vertex group, uint32_t first, uint32_t end,
                           scratch *own) {
    const wg_level *fine = state->fine;
    int64_t degree = 0;
    for (uint32_t i = first; i < end; i++) {
        wg_vertex later = (wg_vertex)state->members[i + 2 * LOOKAHEAD];
        __builtin_prefetch(&fine->starts[later]);
        __builtin_prefetch(&fine->degrees[later]);
        __builtin_prefetch(fine->neighbours +
                           fine->starts[(wg_vertex)state->members[i + LOOKAHEAD]]);
        add_row(fine, (wg_vertex)state->members[i], group, own);
        degree += fine->degrees[(wg_vertex)state->members[i]];
    }
    add_batch(fine, group, own);
    return degree;
}

static uint32_t end_of_piece(const merger *state, wg_vertex group, uint32_t member) {
    for (uint64_t entries = 0; member < state->firsts[group + 1] && entries < state->piece_entries;
         member++) {
        wg_vertex v = (wg_vertex)state->members[member];
        entries += state->fine->ends[v] - state->fine->starts[v];
    }
    return member;
}

static void cut_group(merger *state, wg_vertex group) {
    uint32_t count = 0;
    for (uint32_t at = state->firsts[group]; at < state->firsts[group + 1]; count++)
        at = end_of_piece(state, group, at);
    if (count < 2)
        return;
    state->first_pieces[group] =
        1 + __atomic_fetch_add(&state->piece_count, count, __ATOMIC_RELAXED);
    piece *next = state->pieces + state->first_pieces[group];
    for (uint32_t at = state->firsts[group]; at < state->firsts[group + 1]; at = next++->end)
        *next = (piece){group, at, end_of_piece(state, group, at)};
}

static void sum_piece(const merger *state, piece *part, scratch *own) {
    part->degree = add_members(state, part->group, part->first, part->end, own);
    part->neighbours = WG_TAKE(&own->sums.pool, own->sums.size, wg_vertex);
    part->weights = WG_TAKE(&own->sums.pool, own->sums.size, float);
    part->size = own->sums.size = own->sums.pool.failed ? 0 : own->sums.size;
    wg_take_group_sums(&own->sums, part->neighbours, part->weights);
}

static int64_t add_pieces(const merger *state, wg_vertex group, scratch *own) {
    int64_t degree = 0;
    for (const piece *part = state->pieces + state->first_pieces[group];; part++) {
        wg_add_to_groups(&own->sums, (wg_list){part->neighbours, part->size}, part->weights);
        degree += part->degree;
        if (part->end == state->firsts[group + 1])
            return degree;
    }
}

// Returns the length of its row.
static uint32_t merge_group(merger *state, wg_vertex group, scratch *own) {
    int64_t degree =
        state->first_pieces && state->first_pieces[group]
            ? add_pieces(state, group, own)
            : add_members(state, group, state->firsts[group], state->firsts[group + 1], own);
    uint32_t size = own->sums.size;
    uint64_t start = place_row(state, own, size);
    wg_take_group_sums(&own->sums, state->neighbours + start, state->weights + start);
    state->starts[group] = start;
    state->ends[group] = start + size;
    state->degrees[group] = degree;
    return size;
}

static bool list_members(merger *state, wg_vertex count) {
    const wg_level *fine = state->fine;
    wg_error unused;
#pragma omp parallel for schedule(static) if (!wg_is_slight(fine))
    for (wg_vertex v = 0; v < fine->vertex_count; v++)
        state->members[v] = (uint64_t)fine->parent[v] << 32 | v;
    if (wg_sort_by_upper_half(state->members, fine->vertex_count, &unused) != WG_OK)
        return false;
#pragma omp parallel for schedule(static) if (!wg_is_slight(fine))
    for (wg_vertex i = 1; i < fine->vertex_count; i++)
        if (state->members[i] >> 32 != state->members[i - 1] >> 32)
            state->firsts[state->members[i] >> 32] = i;
    state->firsts[count] = fine->vertex_count;
    return true;
}

// Few, since groups are numbered by their first vertices, and the large ones tend to come early.
static size_t groups_per_turn(const wg_level *coarse) {
    return wg_divide_up(wg_tasks_per_turn(coarse->vertex_count), 32);
}

static void merge_all(merger *state, wg_level *coarse, wg_pool *pool) {
    uint32_t longest = 0;
    uint64_t entries = 0;
#pragma omp parallel reduction(max : longest) reduction(+ : entries) if (!wg_is_slight(state->fine))
    {
        scratch own = {wg_new_group_sums(coarse->vertex_count)};
        if (state->first_pieces) {
#pragma omp for schedule(dynamic, groups_per_turn(coarse))
            for (wg_vertex group = 0; group < coarse->vertex_count; group++)
                cut_group(state, group);
#pragma omp for schedule(dynamic)
            for (uint32_t part = 1; part <= state->piece_count; part++)
                sum_piece(state, &state->pieces[part], &own);
        }
#pragma omp for schedule(dynamic, groups_per_turn(coarse))
        for (wg_vertex group = 0; group < coarse->vertex_count; group++) {
            uint32_t size = merge_group(state, group, &own);
            longest = size > longest ? size : longest;
            entries += size;
        }
        wg_pool_free_into(&own.sums.pool, pool);
    }
    coarse->longest_row = longest;
    coarse->entry_count = entries;
}

static void allow_pieces(merger *state, wg_vertex count, wg_pool *pool) {
    uint64_t shares = PIECES_PER_THREAD * (uint64_t)omp_get_max_threads();
    state->piece_entries = wg_max(state->fine->entry_count / shares + 1, LEAST_PIECE);
    // Each group that is cut has a whole piece, and at most one that is short.
    state->pieces = WG_TAKE(pool, 2 * shares + 1, piece);
    state->first_pieces = WG_TAKE(pool, count, uint32_t);
}

wg_level wg_aggregate(wg_level *level, wg_vertex count, const wg_search *search) {
    wg_pool pool = {0};
    wg_level coarse = {.vertex_count = count};
    // Only the part of this that is written takes memory.
    uint64_t room = wg_min(level->entry_count, (uint64_t)count * count);
    room += room / 8 + (CLAIM + UINT64_C(1)) * (uint64_t)omp_get_max_threads();
    merger state = {
        .fine = level,
        .claim = CLAIM / wg_divide_up((uint64_t)omp_get_max_threads(), 8) + 1,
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
    // The sums of pieces are rounded, so they would make a result depend on the team.
    if (omp_get_max_threads() > WG_SMALL_TEAM && !search->synchronous && !wg_is_slight(level))
        allow_pieces(&state, count, &pool);
    pool.failed = pool.failed || coarse.pool.failed || !list_members(&state, count);
    if (!pool.failed)
        merge_all(&state, &coarse, &pool);
    wg_pool_free_into(&pool, &level->pool);
    return coarse;
}

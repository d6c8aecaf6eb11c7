// The inner loops of the tuned counters, one table for each instruction set.
#pragma once

#include "common/bits.h"
#include "wedge/graph.h"

enum {
    WG_STRIPE_BITS = 512,
    // Rows between asking for one's first cache line and reading it.
    WG_ROW_LOOKAHEAD = 24,
    WG_SHORT_ROW = 256,
};

typedef struct {
    _Alignas(WG_CACHE_LINE) uint32_t words[WG_STRIPE_BITS / 32];
} wg_stripe;

// The pairs among up to WG_FEW vertices, ordered so that those among the first k come first.
enum { WG_FEW = 6, WG_PAIR_SLOTS = 16 };
static const uint32_t first_of_pair[WG_PAIR_SLOTS] = {0, 0, 1, 0, 1, 2, 0, 1, 2, 3, 0, 1, 2, 3, 4};
static const uint32_t second_of_pair[WG_PAIR_SLOTS] = {1, 2, 2, 3, 3, 3, 4, 4, 4, 4, 5, 5, 5, 5, 5};

// What to test for one pivot.
typedef struct {
    const wg_vertex *const *rows; // each ascends and holds the pivot; WG_ROW_LOOKAHEAD more follow
    uint32_t row_count;
    wg_vertex pivot;
    const uint32_t
        *marks; // the pivot's own row as bits; NULL if it is short enough to compare with
    wg_list own;
} wg_probe;

typedef struct {
    uint32_t count, pivot_place;
} wg_matches;

typedef struct {
    uint32_t word, bits;
} wg_row_mask;

typedef struct {
    uint64_t first;  // of a vertex's masks
    uint32_t count;  // of those
    uint32_t higher; // neighbours, which are their bits
} wg_mask_place;

typedef struct {
    const uint64_t *offsets;
    const wg_vertex *neighbours;
    wg_mask_place *places;
    wg_row_mask *masks;
    uint64_t mask_count;
} wg_masked_rows;

typedef struct {
    uint64_t triangles;
    uint64_t words; // that were read
} wg_masked_count;

typedef struct {
    // Copies the ranks below `own` to `lower`, and the vertices of the other ranks to just before
    // `higher_end`. Returns how many were lower.
    uint32_t (*split)(const wg_vertex *ranks, wg_list vertices, wg_vertex own, wg_vertex *lower,
                      wg_vertex *higher_end);

    // Counts the marked entries that come before the pivot in the rows.
    uint64_t (*probe)(wg_probe probe);

    // Lists the places of those entries in one row. It may write a vector past the last.
    wg_matches (*match)(const wg_vertex *row, wg_vertex pivot, const uint32_t *marks,
                        uint32_t *places);

    // Sums the bits that `bits` shares with column[h], over the hubs h in the list.
    uint64_t (*overlap)(const wg_stripe *bits, const wg_stripe *column, wg_list hubs);

    // Adds the triangles whose last vertex is in [first, end), in the graph as it is. Gives up,
    // with false, at a vertex that has more than `most_lower` neighbours before it.
    bool (*flat)(const wg_graph *graph, wg_vertex first, wg_vertex end, uint32_t most_lower,
                 uint64_t *total);

    // Counts the triangles whose first vertex is in [first, end). `own` is a bitmap of the vertices
    // that is clear before and after.
    wg_masked_count (*by_masks)(const wg_masked_rows *rows, wg_vertex first, wg_vertex end,
                                uint32_t *own);

    // `split` and a sort in one, for a row of up to WG_SHORT_ROW entries. It may write a vector
    // past the row's end. NULL where masked stores are cheap enough for there to be no gain.
    uint32_t (*split_short)(const wg_vertex *ranks, wg_list vertices, wg_vertex own, wg_vertex *to);

    // The longest row of a pivot for which `probe` needs no marks.
    uint32_t most_unmarked;
} wg_triangle_loops;

extern const wg_triangle_loops wg_triangle_loops_scalar, wg_triangle_loops_avx2,
    wg_triangle_loops_avx512;

// `match` for a pivot without marks. `places` may be NULL.
static inline wg_matches wg_match_unmarked(const wg_vertex *row, wg_vertex pivot, wg_list own,
                                           uint32_t *places) {
    wg_matches matches = {0};
    for (; row[matches.pivot_place] != pivot; matches.pivot_place++) {
        uint32_t below = wg_count_below(own, row[matches.pivot_place]);
        if (places)
            places[matches.count] = matches.pivot_place;
        matches.count += below < own.count && own.items[below] == row[matches.pivot_place];
    }
    return matches;
}

// Probes against the pivot's own row, in a bitmap that is clear before and after, or NULL.
static inline uint64_t wg_probe_marked(const wg_triangle_loops *loops, wg_list own, wg_probe task,
                                       uint32_t *marks) {
    task.own = own;
    if (own.count > 0 && own.count <= loops->most_unmarked)
        return loops->probe(task);
    uint64_t count = 0;
    if (!marks) {
        for (uint32_t row = 0; row < task.row_count; row++)
            count += wg_match_unmarked(task.rows[row], task.pivot, own, NULL).count;
        return count;
    }
    for (uint32_t i = 0; i < own.count; i++)
        wg_bit_set(marks, own.items[i]);
    task.marks = marks;
    count = loops->probe(task);
    for (uint32_t i = 0; i < own.count; i++)
        marks[own.items[i] / 32] = 0;
    return count;
}

// The portable loops.
#include "variants/triangles/tuned/loops.h"

#include "common/counted_bits.h"

// Both places are written each time, to spare a branch. There is a free place for every entry to
// come, so at worst they are the same one, which the last store settles.
static uint32_t split(const wg_vertex *ranks, wg_list vertices, wg_vertex own, wg_vertex *lower,
                      wg_vertex *higher_end) {
    uint32_t lower_count = 0;
    for (uint32_t i = 0; i < vertices.count; i++) {
        bool is_lower = ranks[i] < own;
        wg_vertex value = is_lower ? ranks[i] : vertices.items[i];
        lower[lower_count] = higher_end[-1] = value;
        lower_count += is_lower;
        higher_end -= !is_lower;
    }
    return lower_count;
}

static uint64_t probe(wg_probe task) {
    uint64_t count = 0;
    for (uint32_t row = 0; row < task.row_count; row++) {
        __builtin_prefetch(task.rows[row + WG_ROW_LOOKAHEAD]);
        for (const wg_vertex *at = task.rows[row]; *at != task.pivot; at++)
            count += wg_bit_test(task.marks, *at);
    }
    return count;
}

static wg_matches match(const wg_vertex *row, wg_vertex pivot, const uint32_t *marks,
                        uint32_t *places) {
    uint32_t count = 0;
    uint32_t at = 0;
    for (; row[at] != pivot; at++) {
        places[count] = at;
        count += wg_bit_test(marks, row[at]);
    }
    return (wg_matches){count, at};
}

// Sums of bits in ever wider fields. The baseline x86-64 has no population count, and compilers
// vectorise this.
static uint64_t overlap(const wg_stripe *bits, const wg_stripe *column, wg_list hubs) {
    uint64_t count = 0;
    for (uint32_t i = 0; i < hubs.count; i++) {
        uint32_t bytes = 0;
        for (int w = 0; w < WG_STRIPE_BITS / 32; w++) {
            uint32_t x = bits->words[w] & column[hubs.items[i]].words[w];
            x -= x >> 1 & 0x55555555;
            x = (x & 0x33333333) + (x >> 2 & 0x33333333);
            bytes += (x + (x >> 4)) & 0x0f0f0f0f;
        }
        bytes = (bytes & 0x00ff00ff) + (bytes >> 8 & 0x00ff00ff);
        count += (bytes & 0xffff) + (bytes >> 16);
    }
    return count;
}

enum { LANES = 8 };

static inline uint32_t list_pairs(wg_list row, wg_vertex u, wg_vertex *firsts, wg_vertex *seconds) {
    // Most vertices of a flat graph have no more than three lower neighbours, so three pairs.
    enum { USUAL = 3 };
    uint32_t lower = 0;
    for (uint32_t i = 0; i < LANES; i++)
        lower += (i < row.count) & (row.items[i] < u);
    for (uint32_t i = 0; i < USUAL; i++) {
        firsts[i] = row.items[first_of_pair[i]];
        seconds[i] = row.items[second_of_pair[i]];
    }
    for (uint32_t i = USUAL; lower > USUAL && i < WG_PAIR_SLOTS; i++) {
        firsts[i] = row.items[first_of_pair[i]];
        seconds[i] = row.items[second_of_pair[i]];
    }
    return lower;
}

static inline bool short_row_has(wg_list row, wg_vertex v) {
    uint32_t found = 0;
    for (uint32_t i = 0; i < LANES; i++)
        found += (i < row.count) & (row.items[i] == v);
    return found;
}

#include "variants/triangles/tuned/pairs.h"

static inline uint32_t count_bits(uint32_t bits) {
    return wg_count_bits(bits);
}

#include "variants/triangles/tuned/masks.h"

const wg_triangle_loops wg_triangle_loops_scalar = {split, probe, match, overlap, flat, by_masks};

#include "common/sort/lanes_avx2.h"
#include "variants/triangles/tuned/loops.h"

#include "common/sort/bitonic.h"

static inline uint32_t lanes_below(__m256i values, uint32_t limit, uint32_t count) {
    uint32_t mask = lane_mask(_mm256_cmpgt_epi32(broadcast(limit), values));
    return _bzhi_u32(mask, count < LANES ? count : LANES);
}

static inline uint32_t lanes_equal(__m256i values, uint32_t value) {
    return lane_mask(_mm256_cmpeq_epi32(values, broadcast(value)));
}

static uint32_t split(const wg_vertex *ranks, wg_list vertices, wg_vertex own, wg_vertex *lower,
                      wg_vertex *higher_end) {
    uint32_t lower_count = 0;
    for (uint32_t i = 0; i < vertices.count; i += LANES) {
        __m256i rank = load(ranks + i);
        uint32_t is_lower = lanes_below(rank, own, vertices.count - i);
        uint32_t is_higher = lane_mask(first_lanes(vertices.count - i)) ^ is_lower;
        store_first(lower + lower_count, count_lanes(is_lower), compress(is_lower, rank));
        lower_count += count_lanes(is_lower);
        higher_end -= count_lanes(is_higher);
        store_first(higher_end, count_lanes(is_higher),
                    compress(is_higher, load(vertices.items + i)));
    }
    return lower_count;
}

// A masked store takes about twenty cycles on Zen 3 and before, so this makes none.
static uint32_t split_short(const wg_vertex *ranks, wg_list vertices, wg_vertex own,
                            wg_vertex *to) {
    const __m256i top = broadcast(UINT32_C(1) << 31);
    if (vertices.count <= LANES) {
        // The higher ones get the top bit, so that one sort does all.
        __m256i rank = load(ranks);
        __m256i is_lower = _mm256_cmpgt_epi32(broadcast(own), rank);
        __m256i keys =
            _mm256_blendv_epi8(_mm256_or_si256(load(vertices.items), top), rank, is_lower);
        __m256i unused = _mm256_cmpgt_epi32(lane_numbers(), broadcast(vertices.count - 1));
        store(to, _mm256_andnot_si256(top, sort_lanes(_mm256_or_si256(keys, unused))));
        return count_lanes(_bzhi_u32(lane_mask(is_lower), vertices.count));
    }
    wg_vertex higher[WG_SHORT_ROW + LANES];
    uint32_t lower_count = 0;
    for (uint32_t i = 0; i < vertices.count; i += LANES) {
        __m256i rank = load(ranks + i);
        uint32_t is_lower = lanes_below(rank, own, vertices.count - i);
        store(to + lower_count, compress(is_lower, rank));
        store(higher + (i - lower_count), compress(is_lower ^ 0xff, load(vertices.items + i)));
        lower_count += count_lanes(is_lower);
    }
    uint32_t last = lower_count ? (lower_count - 1) / LANES : 0;
    wg_vertex *tail = to + (size_t)last * LANES;
    __m256i unused = _mm256_cmpgt_epi32(lane_numbers(), broadcast(lower_count - last * LANES - 1));
    store(tail, sort_vectors((vectors){to, last, _mm256_or_si256(load(tail), unused)}));
    for (uint32_t i = 0; i < vertices.count - lower_count; i += LANES)
        store(to + lower_count + i, load(higher + i));
    return lower_count;
}

// The set bits in each byte, by a table lookup for each half.
static inline __m256i count_byte_bits(__m256i bits) {
    const __m256i table =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    const __m256i half = _mm256_set1_epi8(0x0f);
    return _mm256_add_epi8(
        _mm256_shuffle_epi8(table, _mm256_and_si256(bits, half)),
        _mm256_shuffle_epi8(table, _mm256_and_si256(_mm256_srli_epi16(bits, 4), half)));
}

static uint64_t overlap(const wg_stripe *bits, const wg_stripe *column, wg_list hubs) {
    __m256i low = load(bits->words);
    __m256i high = load(bits->words + LANES);
    __m256i sum = _mm256_setzero_si256();
    for (uint32_t i = 0; i < hubs.count; i++) {
        const uint32_t *other = column[hubs.items[i]].words;
        __m256i bytes =
            _mm256_add_epi8(count_byte_bits(_mm256_and_si256(low, load(other))),
                            count_byte_bits(_mm256_and_si256(high, load(other + LANES))));
        sum = _mm256_add_epi64(sum, _mm256_sad_epu8(bytes, _mm256_setzero_si256()));
    }
    return (uint64_t)(sum[0] + sum[1] + sum[2] + sum[3]);
}

static inline uint32_t copy_before(const wg_vertex *from, wg_vertex pivot, wg_vertex *to) {
    __m256i low = load(from);
    __m256i high = load(from + LANES);
    store(to, low);
    store(to + LANES, high);
    return _tzcnt_u32(lanes_equal(low, pivot) | lanes_equal(high, pivot) << LANES |
                      1U << 2 * LANES);
}

static inline uint32_t marked_lanes(const uint32_t *marks, __m256i rank, uint32_t count) {
    __m256i words =
        _mm256_mask_i32gather_epi32(_mm256_setzero_si256(), (const int *)marks,
                                    _mm256_srli_epi32(rank, 5), first_lanes(count), sizeof *marks);
    return lane_mask(_mm256_sllv_epi32(words, _mm256_andnot_si256(rank, broadcast(31))));
}

static wg_matches match(const wg_vertex *row, wg_vertex pivot, const uint32_t *marks,
                        uint32_t *places) {
    uint32_t count = 0;
    for (uint32_t at = 0;; at += LANES) {
        __m256i rank = load(row + at);
        uint32_t before = _tzcnt_u32(lanes_equal(rank, pivot));
        uint32_t marked = marked_lanes(marks, rank, before);
        store(places + count, compress(marked, _mm256_add_epi32(lane_numbers(), broadcast(at))));
        count += count_lanes(marked);
        if (before < LANES)
            return (wg_matches){count, at + before};
    }
}

// A gather costs as much as about this many comparisons.
enum { MOST_UNMARKED = 16, COMPARED = 4 };

static inline uint64_t count_found(const wg_probe *task, wg_vertex *ranks, uint32_t count) {
    uint64_t found = 0;
    if (task->marks) {
        for (uint32_t i = 0; i < count; i += LANES)
            found += count_lanes(marked_lanes(task->marks, load(ranks + i), count - i));
        return found;
    }
    store(ranks + count, broadcast(UINT32_MAX));
    __m256i sums = _mm256_setzero_si256();
    for (uint32_t first = 0; first < task->own.count; first += COMPARED) {
        __m256i sought[COMPARED];
        for (uint32_t k = 0; k < COMPARED; k++)
            sought[k] = broadcast(task->own.items[wg_min(first + k, task->own.count - 1)]);
        for (uint32_t i = 0; i < count; i += LANES) {
            __m256i equal = _mm256_setzero_si256();
            for (uint32_t k = 0; k < COMPARED; k++)
                equal = _mm256_or_si256(equal, _mm256_cmpeq_epi32(load(ranks + i), sought[k]));
            sums = _mm256_sub_epi32(sums, equal);
        }
    }
    found = (uint64_t)(sums[0] + sums[1] + sums[2] + sums[3]);
    return (found >> 32) + (uint32_t)found;
}

#include "variants/triangles/tuned/waves.h"

static inline uint32_t list_pairs(wg_list row, wg_vertex u, wg_vertex *firsts, wg_vertex *seconds) {
    __m256i items = load(row.items);
    for (int i = 0; i < WG_PAIR_SLOTS; i += LANES) {
        store(firsts + i, _mm256_permutevar8x32_epi32(items, load(first_of_pair + i)));
        store(seconds + i, _mm256_permutevar8x32_epi32(items, load(second_of_pair + i)));
    }
    return count_lanes(lanes_below(items, u, row.count));
}

static inline bool short_row_has(wg_list row, wg_vertex v) {
    return _bzhi_u32(lanes_equal(load(row.items), v), row.count);
}

#include "variants/triangles/tuned/pairs.h"

static inline uint32_t count_bits(uint32_t bits) {
    return count_lanes(bits);
}

#include "variants/triangles/tuned/masks.h"

const wg_triangle_loops wg_triangle_loops_avx2 = {split, probe,    match,       overlap,
                                                  flat,  by_masks, split_short, MOST_UNMARKED};

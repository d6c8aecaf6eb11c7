#include "common/avx512.h"
#include "variants/triangles/tuned/loops.h"

// Compressing into a register and then storing is much faster on Zen 4 than compressing to memory.
static uint32_t split(const wg_vertex *ranks, wg_list vertices, wg_vertex own, wg_vertex *lower,
                      wg_vertex *higher_end) {
    uint32_t lower_count = 0;
    for (uint32_t i = 0; i < vertices.count; i += LANES) {
        __mmask16 used = first_lanes(vertices.count - i);
        __m512i rank = _mm512_loadu_si512(ranks + i);
        __mmask16 is_lower = _mm512_mask_cmplt_epu32_mask(used, rank, broadcast(own));
        __mmask16 is_higher = used ^ is_lower;
        store_first(lower + lower_count, count_lanes(is_lower),
                    _mm512_maskz_compress_epi32(is_lower, rank));
        lower_count += count_lanes(is_lower);
        higher_end -= count_lanes(is_higher);
        store_first(higher_end, count_lanes(is_higher),
                    _mm512_maskz_compress_epi32(is_higher, _mm512_loadu_si512(vertices.items + i)));
    }
    return lower_count;
}

static uint64_t overlap(const wg_stripe *bits, const wg_stripe *column, wg_list hubs) {
    __m512i own = _mm512_load_si512(bits);
    __m512i sum = _mm512_setzero_si512();
    for (uint32_t i = 0; i < hubs.count; i++) {
        __m512i shared = _mm512_and_si512(own, _mm512_load_si512(&column[hubs.items[i]]));
        sum = _mm512_add_epi64(sum, _mm512_popcnt_epi64(shared));
    }
    return (uint64_t)_mm512_reduce_add_epi64(sum);
}

static inline uint32_t copy_before(const wg_vertex *from, wg_vertex pivot, wg_vertex *to) {
    __m512i ranks = _mm512_loadu_si512(from);
    _mm512_storeu_si512(to, ranks);
    return _tzcnt_u32(_mm512_cmpeq_epi32_mask(ranks, broadcast(pivot)) | 1U << LANES);
}

static inline __mmask16 marked_lanes(const uint32_t *marks, __m512i rank, uint32_t count) {
    __m512i words = _mm512_mask_i32gather_epi32(_mm512_setzero_si512(), first_lanes(count),
                                                _mm512_srli_epi32(rank, 5), marks, sizeof *marks);
    return _mm512_test_epi32_mask(_mm512_rorv_epi32(words, rank), broadcast(1));
}

static wg_matches match(const wg_vertex *row, wg_vertex pivot, const uint32_t *marks,
                        uint32_t *places) {
    uint32_t count = 0;
    for (uint32_t at = 0;; at += LANES) {
        __m512i rank = _mm512_loadu_si512(row + at);
        uint32_t before = _tzcnt_u32(_mm512_cmpeq_epi32_mask(rank, broadcast(pivot)));
        __mmask16 marked = marked_lanes(marks, rank, before);
        __m512i numbers = _mm512_add_epi32(lane_numbers(), broadcast(at));
        _mm512_storeu_si512(places + count, _mm512_maskz_compress_epi32(marked, numbers));
        count += count_lanes(marked);
        if (before < LANES)
            return (wg_matches){count, at + before};
    }
}

static inline uint64_t count_found(const wg_probe *task, const wg_vertex *ranks, uint32_t count) {
    uint64_t found = 0;
    for (uint32_t i = 0; i < count; i += LANES)
        found += count_lanes(marked_lanes(task->marks, _mm512_loadu_si512(ranks + i), count - i));
    return found;
}

#include "variants/triangles/tuned/waves.h"

static inline uint32_t list_pairs(wg_list row, wg_vertex u, wg_vertex *firsts, wg_vertex *seconds) {
    __m512i items = _mm512_loadu_si512(row.items);
    _mm512_storeu_si512(firsts, _mm512_permutexvar_epi32(_mm512_loadu_si512(first_of_pair), items));
    _mm512_storeu_si512(seconds,
                        _mm512_permutexvar_epi32(_mm512_loadu_si512(second_of_pair), items));
    return count_lanes(_mm512_mask_cmplt_epu32_mask(first_lanes(row.count), items, broadcast(u)));
}

static inline bool short_row_has(wg_list row, wg_vertex v) {
    return _mm512_mask_cmpeq_epi32_mask(first_lanes(row.count), _mm512_loadu_si512(row.items),
                                        broadcast(v));
}

#include "variants/triangles/tuned/pairs.h"

static inline uint32_t count_bits(uint32_t bits) {
    return (uint32_t)_mm_popcnt_u32(bits);
}

#include "variants/triangles/tuned/masks.h"

const wg_triangle_loops wg_triangle_loops_avx512 = {split, probe, match, overlap, flat, by_masks};

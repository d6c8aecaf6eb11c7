#include "common/avx512.h"
#include "common/sort/sort.h"

typedef __m512i vector;

static inline vector load_padded(const uint32_t *from, uint32_t count) {
    return _mm512_mask_loadu_epi32(broadcast(UINT32_MAX), first_lanes(count), from);
}

static inline vector lower(vector a, vector b) {
    return _mm512_min_epu32(a, b);
}

static inline vector upper(vector a, vector b) {
    return _mm512_max_epu32(a, b);
}

// Lane i gets lane i ^ flip.
static inline vector flipped(vector v, uint32_t flip) {
    return _mm512_permutexvar_epi32(_mm512_xor_si512(lane_numbers(), broadcast(flip)), v);
}

static inline vector reversed(vector v) {
    return flipped(v, LANES - 1);
}

// Compares each lane with its partner; the lanes in `high` keep the larger value.
static inline vector exchange(vector v, uint32_t flip, __mmask16 high) {
    vector partner = flipped(v, flip);
    return _mm512_mask_max_epu32(lower(v, partner), high, v, partner);
}

static inline vector merge_fours(vector v) {
    return exchange(exchange(v, 2, 0xcccc), 1, 0xaaaa);
}

static inline vector merge_lanes(vector v) {
    return merge_fours(exchange(exchange(v, 8, 0xff00), 4, 0xf0f0));
}

static inline vector sort_lanes(vector v) {
    v = exchange(v, 1, 0xaaaa);
    v = exchange(exchange(v, 3, 0xcccc), 1, 0xaaaa);
    v = merge_fours(exchange(v, 7, 0xf0f0));
    return merge_fours(exchange(exchange(v, 15, 0xff00), 4, 0xf0f0));
}

#include "common/sort/bitonic.h"

void wg_sort_row_avx512(uint32_t *row, uint32_t count) {
    bitonic_sort(row, count);
}

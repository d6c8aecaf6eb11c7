// What common/sort/bitonic.h needs, for AVX2.
#pragma once

#include "common/avx2.h"

typedef __m256i vector;

static inline vector load_padded(const uint32_t *from, uint32_t count) {
    vector used = first_lanes(count);
    return _mm256_blendv_epi8(broadcast(UINT32_MAX), _mm256_maskload_epi32((const int *)from, used),
                              used);
}

static inline vector lower(vector a, vector b) {
    return _mm256_min_epu32(a, b);
}

static inline vector upper(vector a, vector b) {
    return _mm256_max_epu32(a, b);
}

// Lane i gets lane i ^ flip.
static inline vector flipped(vector v, uint32_t flip) {
    return _mm256_permutevar8x32_epi32(v, _mm256_xor_si256(lane_numbers(), broadcast(flip)));
}

static inline vector reversed(vector v) {
    return flipped(v, LANES - 1);
}

// Compares each lane with its partner; the lanes in `high` keep the larger value. It is a macro
// because the blend takes an immediate.
#define EXCHANGE(v, partner, high) _mm256_blend_epi32(lower(v, partner), upper(v, partner), high)

static inline vector merge_twos(vector v) {
    return EXCHANGE(v, _mm256_shuffle_epi32(v, _MM_SHUFFLE(2, 3, 0, 1)), 0xaa);
}

static inline vector merge_fours(vector v) {
    return merge_twos(EXCHANGE(v, _mm256_shuffle_epi32(v, _MM_SHUFFLE(1, 0, 3, 2)), 0xcc));
}

static inline vector merge_lanes(vector v) {
    return merge_fours(EXCHANGE(v, flipped(v, 4), 0xf0));
}

static inline vector sort_lanes(vector v) {
    v = merge_twos(v);
    v = merge_twos(EXCHANGE(v, _mm256_shuffle_epi32(v, _MM_SHUFFLE(0, 1, 2, 3)), 0xcc));
    return merge_fours(EXCHANGE(v, reversed(v), 0xf0));
}

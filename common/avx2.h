// Helpers for the files that are compiled for AVX2.
#pragma once

#include <immintrin.h>
#include <stdint.h>

enum { LANES = 8 };

static inline __m256i lane_numbers(void) {
    return _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
}

static inline __m256i broadcast(uint32_t value) {
    return _mm256_set1_epi32((int)value);
}

// All ones in the first `count` lanes.
static inline __m256i first_lanes(uint32_t count) {
    return _mm256_cmpgt_epi32(broadcast(count), lane_numbers());
}

// The top bit of each lane.
static inline uint32_t lane_mask(__m256i lanes) {
    return (uint32_t)_mm256_movemask_ps(_mm256_castsi256_ps(lanes));
}

static inline uint32_t count_lanes(uint32_t mask) {
    return (uint32_t)_mm_popcnt_u32(mask);
}

static inline __m256i load(const void *from) {
    return _mm256_loadu_si256(from);
}

static inline void store(void *to, __m256i values) {
    _mm256_storeu_si256(to, values);
}

static inline void store_first(uint32_t *to, uint32_t count, __m256i values) {
    _mm256_maskstore_epi32((int *)to, first_lanes(count), values);
}

// Moves the lanes that `mask` names to the front.
static inline __m256i compress(uint32_t mask, __m256i values) {
    uint64_t bytes = _pdep_u64(mask, 0x0101010101010101) * 0xff;
    __m128i lanes = _mm_cvtsi64_si128((int64_t)_pext_u64(0x0706050403020100, bytes));
    return _mm256_permutevar8x32_epi32(values, _mm256_cvtepu8_epi32(lanes));
}

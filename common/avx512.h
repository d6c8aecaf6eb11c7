// Helpers for the files that are compiled for AVX-512.
#pragma once

#include <immintrin.h>
#include <stdint.h>

enum { LANES = 16 };

static inline __m512i lane_numbers(void) {
    return _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
}

// The first `count` lanes, or all.
static inline __mmask16 first_lanes(uint32_t count) {
    return (__mmask16)_bzhi_u32(0xffff, count < LANES ? count : LANES);
}

static inline uint32_t count_lanes(uint32_t mask) {
    return (uint32_t)_mm_popcnt_u32(mask);
}

static inline __m512i broadcast(uint32_t value) {
    return _mm512_set1_epi32((int)value);
}

static inline void store_first(uint32_t *to, uint32_t count, __m512i values) {
    _mm512_mask_storeu_epi32(to, first_lanes(count), values);
}

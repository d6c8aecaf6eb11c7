// Small integer and bitmap helpers.
#pragma once

#include <stdbool.h>
#include <stdint.h>

static inline uint64_t wg_min(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

static inline uint64_t wg_max(uint64_t a, uint64_t b) {
    return a > b ? a : b;
}

static inline uint64_t wg_divide_up(uint64_t value, uint64_t unit) {
    return (value + unit - 1) / unit;
}

// The number of bits that `value` needs; 0 for 0.
static inline unsigned wg_bit_width(uint64_t value) {
    return value ? 64 - (unsigned)__builtin_clzll(value) : 0;
}

// Where part `part` begins when `count` items are cut into `parts` even runs.
static inline uint64_t wg_part_start(uint64_t count, uint64_t parts, uint64_t part) {
    return count / parts * part + wg_min(part, count % parts);
}

// Bitmaps have 32-bit words, the unit of a vector gather.
static inline void wg_bit_set(uint32_t *bitmap, uint32_t bit) {
    bitmap[bit / 32] |= 1U << bit % 32;
}

static inline bool wg_bit_test(const uint32_t *bitmap, uint32_t bit) {
    return bitmap[bit / 32] >> bit % 32 & 1;
}

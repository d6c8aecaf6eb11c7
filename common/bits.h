// Small integer and bitmap helpers.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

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

// Bit i of the result is flags[i], which is 0 or 1. A loop that fills the flags can be vectorised.
static inline uint64_t wg_pack_flags(const uint8_t flags[64]) {
    uint64_t bits = 0;
    for (unsigned at = 0; at < 64; at += 8) {
        uint64_t word;
        memcpy(&word, flags + at, sizeof word);
        bits |= word * 0x0102040810204080 >> 56 << at;
    }
    return bits;
}

// Runs the statement that follows for each i below `count` for which `test` is 1, in rising order.
// The tests are made 64 at a time beforehand, so their cache misses overlap and take no branch.
// `out[kept] = x; kept += test` does not give that if a load in the loop sometimes reads what it
// has just stored: the processor then holds that load back until the addresses of all earlier
// stores are known. The tests of a group are made in falling order, and `break` does not leave the
// loop.
// clang-format off
#define WG_EACH_WHERE(i, count, test)                                                              \
    for (uint64_t first_ = 0, count_ = (count); first_ < count_; first_ += 64)                     \
        for (uint64_t (i), hits_ = __extension__({                                                 \
                 uint64_t bits_ = 0;                                                               \
                 _Pragma("GCC unroll 4")                                                           \
                 for ((i) = wg_min(first_ + 64, count_); (i)-- > first_;)                          \
                     bits_ = 2 * bits_ + (test);                                                   \
                 bits_;                                                                            \
             });                                                                                   \
             hits_ && ((i) = first_ + (uint64_t)__builtin_ctzll(hits_), true); hits_ &= hits_ - 1)
// clang-format on

// A bitmap that tells in constant time how many bits are set before a given one. It numbers a
// subset in order, at two bits an element.
#pragma once

#include "common/bits.h"
#include "wedge/memory.h"

typedef struct {
    uint32_t *words; // and behind them, the bits before each one and before the end
    size_t word_count;
} wg_counted_bits;

static inline wg_counted_bits wg_counted_bits_new(uint64_t bit_count, wg_pool *pool) {
    size_t word_count = wg_divide_up(bit_count, 32);
    return (wg_counted_bits){WG_TAKE(pool, 2 * word_count + 1, uint32_t), word_count};
}

// The baseline x86-64 has no instruction for this, and the compiler's routine is a call.
static inline uint32_t wg_count_bits(uint32_t x) {
    x -= x >> 1 & 0x55555555;
    x = (x & 0x33333333) + (x >> 2 & 0x33333333);
    return ((x + (x >> 4)) & 0x0f0f0f0f) * 0x01010101 >> 24;
}

static inline uint32_t wg_bits_before_word(wg_counted_bits bits, size_t word) {
    return bits.words[bits.word_count + word];
}

// Call this once the bits are set.
static inline uint32_t wg_count_set_bits(wg_counted_bits bits) {
    for (size_t word = 0; word < bits.word_count; word++)
        bits.words[bits.word_count + word + 1] =
            wg_bits_before_word(bits, word) + wg_count_bits(bits.words[word]);
    return wg_bits_before_word(bits, bits.word_count);
}

static inline uint32_t wg_bits_before(wg_counted_bits bits, uint32_t bit) {
    return wg_bits_before_word(bits, bit / 32) +
           wg_count_bits(bits.words[bit / 32] & ((1U << bit % 32) - 1));
}

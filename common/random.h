// SplitMix64 (Steele, Lea and Flood, 2014). Its state is a counter, so a stream can be entered at
// any point and its output function serves as a hash.
#pragma once

#include <stdint.h>

#include "wedge/run.h"

#define WG_GOLDEN UINT64_C(0x9e3779b97f4a7c15)

typedef struct {
    uint64_t state;
} wg_random;

static inline uint64_t wg_mix(uint64_t x) {
    x = (x ^ (x >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    x = (x ^ (x >> 27)) * UINT64_C(0x94d049bb133111eb);
    return x ^ (x >> 31);
}

// If not 0, it is every salt, so that a run can be repeated to the instruction.
extern uint64_t wg_fixed_salt;

// Differs from run to run.
static inline uint64_t wg_new_salt(void) {
    return wg_mix(wg_fixed_salt ? wg_fixed_salt : (uint64_t)(wg_now() * 1e9));
}

static inline void wg_random_skip(wg_random *random, uint64_t draws) {
    random->state += draws * WG_GOLDEN;
}

static inline uint64_t wg_random_next(wg_random *random) {
    wg_random_skip(random, 1);
    return wg_mix(random->state);
}

// Uniform in [0, 1).
static inline double wg_random_unit(wg_random *random) {
    return (double)(wg_random_next(random) >> 11) * 0x1p-53;
}

// Fills `items` with first, first + 1, ... in a random order.
static inline void wg_random_permutation(wg_random *random, uint32_t *items, uint32_t count,
                                         uint32_t first) {
    for (uint32_t i = 0; i < count; i++) {
        uint32_t other = i - (uint32_t)(wg_random_next(random) % (i + 1));
        items[i] = items[other];
        items[other] = first + i;
    }
}

// Counts of shortest paths outgrow any floating-point type: a grid of side k has about 4^k from
// corner to corner. So a count is a value from 1 to below 2^256, times 2^256 to the power of a
// scale. A count of 0 is all zeros.
#pragma once

#include <stdint.h>

#define WG_SCALE_UNIT 0x1p256

typedef struct {
    double value;
    uint32_t scale;
} wg_paths;

// Brings a value to a scale that is `steps` higher. From three steps on, the loss is below 2^-512.
static inline double wg_scale_down(double value, uint32_t steps) {
    static const double factors[] = {1, 0x1p-256, 0x1p-512, 0};
    return value * factors[steps < 3 ? steps : 3];
}

// For a sum of counts.
static inline wg_paths wg_normalised(wg_paths sum) {
    return sum.value < WG_SCALE_UNIT ? sum : (wg_paths){wg_scale_down(sum.value, 1), sum.scale + 1};
}

// The result is not normalised, but up to 2^700 terms cannot overflow it.
static inline wg_paths wg_add_paths(wg_paths a, wg_paths b) {
    if (a.scale >= b.scale)
        return (wg_paths){a.value + wg_scale_down(b.value, a.scale - b.scale), a.scale};
    return (wg_paths){b.value + wg_scale_down(a.value, b.scale - a.scale), b.scale};
}

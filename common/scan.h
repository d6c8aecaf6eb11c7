// Prefix sums.
#pragma once

#include <stddef.h>
#include <stdint.h>

// Replaces each value by the sum of those before it and returns the total. Parallel.
uint64_t wg_scan(uint64_t *values, size_t count);

// The same on one thread, for a histogram.
static inline uint32_t wg_scan_counts(uint32_t *counts, size_t count) {
    uint32_t sum = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t here = counts[i];
        counts[i] = sum;
        sum += here;
    }
    return sum;
}

// Sorting: large arrays on all threads, and single rows on one.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "wedge/status.h"

// Sorts ascending, by least-significant-digit radix passes over the bits in which the keys differ.
wg_status wg_sort_keys(uint64_t *keys, size_t count, wg_error *error);

// The same by the upper 32 bits alone. Keys that are equal there keep their order.
wg_status wg_sort_by_upper_half(uint64_t *keys, size_t count, wg_error *error);

// The place of the first of `count` ascending keys that is not below `key`, or of the last.
static inline uint64_t wg_place_among(const uint64_t *sorted, uint64_t count, uint64_t key) {
    const uint64_t *base = sorted;
    for (uint64_t left = count; left > 1; left -= left / 2)
        base += base[left / 2 - 1] < key ? left / 2 : 0;
    return (uint64_t)(base - sorted);
}

// For qsort.
static inline int wg_compare_doubles(const void *a, const void *b) {
    double x = *(const double *)a;
    double y = *(const double *)b;
    return (x > y) - (x < y);
}

// Sorts ascending, in place. Pick one with WG_FOR_ISA(isa, wg_sort_row).
typedef void wg_row_sorter(uint32_t *row, uint32_t count);
wg_row_sorter wg_sort_row_scalar, wg_sort_row_avx2, wg_sort_row_avx512;

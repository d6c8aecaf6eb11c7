#include <omp.h>
#include <string.h>

#include "common/bits.h"
#include "common/sort/sort.h"
#include "wedge/memory.h"

enum {
    // The ends of 256 output runs stay in the L1 cache.
    DIGIT_BITS = 8,
    DIGITS = 1 << DIGIT_BITS,
    // A thread's share must outweigh its histogram and two barriers a pass.
    KEYS_PER_PART = 1 << 13,
};

typedef size_t histogram[DIGITS];

static void radix_pass(const uint64_t *from, uint64_t *to, size_t count, unsigned shift,
                       histogram *next, size_t parts) {
#pragma omp parallel for schedule(static) if (parts > 1)
    for (size_t part = 0; part < parts; part++) {
        memset(next[part], 0, sizeof(histogram));
        size_t end = wg_part_start(count, parts, part + 1);
        for (size_t i = wg_part_start(count, parts, part); i < end; i++)
            next[part][(from[i] >> shift) % DIGITS]++;
    }
    size_t sum = 0;
    for (size_t digit = 0; digit < DIGITS; digit++) {
        for (size_t part = 0; part < parts; part++) {
            size_t here = next[part][digit];
            next[part][digit] = sum;
            sum += here;
        }
    }
#pragma omp parallel for schedule(static) if (parts > 1)
    for (size_t part = 0; part < parts; part++) {
        size_t end = wg_part_start(count, parts, part + 1);
        for (size_t i = wg_part_start(count, parts, part); i < end; i++)
            to[next[part][(from[i] >> shift) % DIGITS]++] = from[i];
    }
}

static wg_status sort_by(uint64_t mask, uint64_t *keys, size_t count, wg_error *error) {
    if (count < 2)
        return WG_OK;
    size_t parts = wg_min((size_t)omp_get_max_threads(), count / KEYS_PER_PART + 1);
    uint64_t differing = 0;
#pragma omp parallel for reduction(| : differing) if (parts > 1)
    for (size_t i = 0; i < count; i++)
        differing |= (keys[i] ^ keys[0]) & mask;

    wg_pool pool = {0};
    uint64_t *from = keys;
    uint64_t *to = WG_TAKE(&pool, count, uint64_t);
    histogram *next = WG_TAKE(&pool, parts, histogram);
    while (!pool.failed && differing) {
        unsigned shift = (unsigned)__builtin_ctzll(differing);
        radix_pass(from, to, count, shift, next, parts);
        differing &= ~((uint64_t)(DIGITS - 1) << shift);
        uint64_t *sorted = to;
        to = from;
        from = sorted;
    }
    if (from != keys) {
#pragma omp parallel for schedule(static) if (parts > 1)
        for (size_t i = 0; i < count; i++)
            keys[i] = from[i];
    }
    return wg_pool_finish(&pool, error);
}

wg_status wg_sort_keys(uint64_t *keys, size_t count, wg_error *error) {
    return sort_by(UINT64_MAX, keys, count, error);
}

wg_status wg_sort_by_upper_half(uint64_t *keys, size_t count, wg_error *error) {
    return sort_by(UINT64_MAX << 32, keys, count, error);
}

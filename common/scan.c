#include "common/scan.h"

#include "common/bits.h"

enum {
    // More than the threads of any one machine, and few enough for the stack.
    PARTS = 1024,
    // Below this, waking threads costs more than the sum.
    PARALLEL_FROM = 1 << 16,
};

static uint64_t scan_from(uint64_t sum, uint64_t *values, size_t first, size_t end) {
    for (size_t i = first; i < end; i++) {
        uint64_t here = values[i];
        values[i] = sum;
        sum += here;
    }
    return sum;
}

uint64_t wg_scan(uint64_t *values, size_t count) {
    if (count < PARALLEL_FROM)
        return scan_from(0, values, 0, count);
    uint64_t sums[PARTS];
#pragma omp parallel for schedule(static)
    for (size_t part = 0; part < PARTS; part++) {
        size_t end = wg_part_start(count, PARTS, part + 1);
        uint64_t sum = 0;
        for (size_t i = wg_part_start(count, PARTS, part); i < end; i++)
            sum += values[i];
        sums[part] = sum;
    }
    uint64_t total = scan_from(0, sums, 0, PARTS);
#pragma omp parallel for schedule(static)
    for (size_t part = 0; part < PARTS; part++)
        scan_from(sums[part], values, wg_part_start(count, PARTS, part),
                  wg_part_start(count, PARTS, part + 1));
    return total;
}

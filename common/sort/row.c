// The portable row sort: quicksort with a branch-free partition, down to runs that are placed by
// counting. Branches on the data would be mispredicted half the time.
#include <string.h>

#include "common/random.h"
#include "common/sort/sort.h"

// The counting sort is quadratic, but compilers vectorise it.
enum { COUNT_UP_TO = 24 };

static void sort_by_counting(uint32_t *row, uint32_t count) {
    uint32_t copy[COUNT_UP_TO];
    memcpy(copy, row, count * sizeof *row);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t below = 0;
        for (uint32_t j = 0; j < count; j++)
            below += (copy[j] < copy[i]) | ((copy[j] == copy[i]) & (j < i));
        row[below] = copy[i];
    }
}

// Returns where the pivot ends up.
static uint32_t partition(uint32_t *row, uint32_t count) {
    uint32_t at = (uint32_t)(wg_mix(row[0] + (uint64_t)count) % count);
    uint32_t pivot = row[at];
    row[at] = row[count - 1];
    uint32_t below = 0;
    for (uint32_t i = 0; i < count - 1; i++) {
        uint32_t value = row[i];
        row[i] = row[below];
        row[below] = value;
        below += value < (uint64_t)pivot + i % 2; // repeats of the pivot go to both sides
    }
    row[count - 1] = row[below];
    row[below] = pivot;
    return below;
}

void wg_sort_row_scalar(uint32_t *row, uint32_t count) {
    while (count > COUNT_UP_TO) {
        uint32_t below = partition(row, count);
        uint32_t above = count - below - 1;
        // Recurring into the smaller side bounds the stack.
        if (below < above) {
            wg_sort_row_scalar(row, below);
            row += below + 1;
            count = above;
        } else {
            wg_sort_row_scalar(row + below + 1, above);
            count = below;
        }
    }
    sort_by_counting(row, count);
}

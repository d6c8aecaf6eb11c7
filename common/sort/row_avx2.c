#include "common/sort/lanes_avx2.h"
#include "common/sort/sort.h"

#include "common/sort/bitonic.h"

void wg_sort_row_avx2(uint32_t *row, uint32_t count) {
    bitonic_sort(row, count);
}

// The radix builder's first pass. A block is small enough to be copied out and scattered back
// inside the cache, so the pass needs no second array of arcs and touches no new page.
#include <string.h>

#include "common/bits.h"
#include "common/build/tiles.h"
#include "common/scan.h"

typedef struct {
    wg_arc *arcs;
    double *weights;
    uint32_t *next;
} scratch;

// Neighbouring arcs mostly fall into one band, and would wait for each other at a single counter.
enum { TALLIES = 4 };

// `counts` has room for TALLIES times `bands`.
static void count_bands(const wg_arc *arcs, size_t count, unsigned shift, uint32_t *counts,
                        size_t bands) {
    memset(counts, 0, TALLIES * bands * sizeof *counts);
    for (size_t i = 0; i < count; i++)
        counts[(size_t)(arcs[i].from >> shift) * TALLIES + i % TALLIES]++;
    for (size_t band = 0; band < bands; band++) {
        uint32_t sum = 0;
        for (size_t k = 0; k < TALLIES; k++)
            sum += counts[band * TALLIES + k];
        counts[band] = sum;
    }
}

static void partition_block(const wg_tiling *tiling, size_t index, scratch own) {
    const wg_arc_block block = tiling->arcs->blocks[index];
    const unsigned shift = tiling->shift;
    size_t bounds = tiling->band_count + 1;
    if (tiling->end_table.rule.directed)
        memcpy(own.arcs, block.arcs, block.count * sizeof *own.arcs);
    for (uint32_t i = 0, count = tiling->end_table.rule.directed ? 0 : block.count; i < count;
         i++) {
        wg_arc arc = block.arcs[i];
        uint32_t row = arc.from > arc.to ? arc.from : arc.to;
        uint32_t column = arc.from ^ arc.to ^ row;
        own.arcs[i] = (wg_arc){row, column | ((arc.from - arc.to) & WG_TURNED)};
    }
    count_bands(own.arcs, block.count, shift, own.next, bounds);
    wg_scan_counts(own.next, bounds);
    memcpy(wg_pieces_of(tiling, index), own.next, bounds * sizeof *own.next);

    if (block.weights)
        memcpy(own.weights, block.weights, block.count * sizeof *own.weights);
    for (uint32_t i = 0; i < block.count; i++) {
        wg_arc arc = own.arcs[i];
        uint32_t place = own.next[arc.from >> shift]++;
        block.arcs[place] = arc;
        if (block.weights)
            block.weights[place] = own.weights[i];
    }
}

void wg_partition_blocks(wg_tiling *tiling) {
    const wg_arcs *arcs = tiling->arcs;
    size_t largest = 0;
    for (size_t b = 0; b < arcs->block_count; b++)
        largest = wg_max(largest, arcs->blocks[b].count);
#pragma omp parallel if (arcs->block_count > 1)
    {
        wg_pool pool = {0};
        scratch own = {
            .arcs = WG_TAKE(&pool, largest, wg_arc),
            .weights = WG_TAKE(&pool, arcs->weight_count ? largest : 0, double),
            .next = WG_TAKE(&pool, TALLIES * (tiling->band_count + 1), uint32_t),
        };
#pragma omp for schedule(dynamic) nowait
        for (size_t b = 0; b < arcs->block_count; b++)
            if (!pool.failed)
                partition_block(tiling, b, own);
        wg_pool_free_into(&pool, &tiling->pool);
    }
}

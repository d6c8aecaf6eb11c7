// The state of the radix builder. The ends are cut into bands of 2^shift, which cut the adjacency
// matrix into tiles. For an undirected graph an arc is filed below the diagonal, with its higher
// end as its row.
#pragma once

#include "common/build/end_table.h"
#include "wedge/run.h"

// In the `to` of a filed arc: the file had it from column to row.
#define WG_TURNED (UINT32_C(1) << 31)

// An edge inside its tile.
typedef struct {
    uint16_t row, column;
} wg_cell;

// The edges whose rows lie in one band, tile after tile, and in a tile by row and then column.
typedef struct {
    wg_cell *cells;
    double *weights;  // beside the cells, if the arcs have weights
    uint64_t *starts; // of each tile, and the end
} wg_strip;

typedef struct {
    wg_arcs *arcs;
    wg_isa isa;
    unsigned shift;
    size_t band_count;
    uint32_t *pieces; // for each block, where each band's arcs start, and the end
    wg_strip *strips;
    wg_end_table end_table;
    wg_pool pool;
} wg_tiling;

static inline uint32_t *wg_pieces_of(const wg_tiling *tiling, size_t block) {
    return tiling->pieces + block * (tiling->band_count + 1);
}

static inline size_t wg_tiles_in(const wg_tiling *tiling, size_t band) {
    return tiling->end_table.rule.directed ? tiling->band_count : band + 1;
}

// Each stage notes a lack of memory in the tiling's pool.

// Files the arcs of each block and groups them by band, in place.
void wg_partition_blocks(wg_tiling *tiling);

// Sorts each band's arcs, from all blocks, into its strip, and counts the rows' degrees.
void wg_sort_bands(wg_tiling *tiling);

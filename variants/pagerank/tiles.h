// The matrix of arcs, cut into stripes of rows (heads) and those into tiles of columns (tails). A
// tile's shares and its stripe's sums both fit the L2 cache, and an arc is two 16-bit numbers.
//
// A sparse tile would fetch a cache line of shares for each arc. So its shares are first copied
// out, column of tiles by column, and then read in sequence (propagation blocking: Beamer et al.,
// 2017).
#pragma once

#include "wedge/graph.h"

enum { WG_TILE_SHIFT = 16, WG_TILE_SIDE = 1 << WG_TILE_SHIFT };

typedef struct {
    uint64_t first, count; // of its arcs
    double *copies;        // a share for each arc; NULL for a dense tile
} wg_tile;

typedef struct {
    wg_vertex *stripes; // the first row of each, and the end
    size_t stripe_count, column_count;
    wg_tile *tiles; // stripe by stripe
    uint16_t *rows, *columns;
    double *weights; // beside those; NULL if they are ignored
} wg_tiles;

// A lack of memory is noted in the pool.
wg_tiles wg_cut_tiles(const wg_graph *graph, bool weighted, uint64_t dense_from, wg_pool *pool);

// The first half of a round, for one column of tiles.
void wg_copy_shares(const wg_tiles *matrix, size_t column, const double *shares);

// The second: adds the shares that reach each row of a stripe to its sum.
void wg_add_shares(const wg_tiles *matrix, size_t stripe, const double *shares, double *sums);

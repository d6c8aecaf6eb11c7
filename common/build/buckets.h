// The radix builder's quick way through a band, where every arc makes an edge and none has a
// weight.
#pragma once

#include "common/build/tiles.h"

// What a thread needs beside the band's arcs. Starts as {0}.
typedef struct {
    uint32_t *first_buckets; // of each tile, and the end
    uint8_t *shifts;         // from a tile's keys to its buckets
    uint32_t *ends;          // of the buckets
    uint64_t bucket_room;
} wg_buckets;

// Fills in the band's strip, whose cells have room for `count`, as `keys` has. It overwrites the
// arcs, and notes a lack of memory in the pool.
void wg_sort_by_buckets(const wg_tiling *tiling, size_t band, wg_arc *arcs, uint32_t count,
                        uint32_t *keys, wg_buckets *own, wg_pool *pool);

// Peeling takes away whatever has the lowest count left, level by level. This finds the items with
// which a level starts.
#pragma once

#include "common/queue.h"

// The items that a level may still take. They lie in chunks, each of which shrinks by itself. A
// chunk is listed once few of its items are left; until then, its counts are scanned in place.
typedef struct {
    uint32_t *items;
    struct wg_remaining_chunk {
        uint32_t size;
        bool listed;
    } * chunks;
    uint32_t count; // at the start
    uint32_t left;  // after the last scan
} wg_remaining;

// All the items below `count`. A lack of memory is noted in the pool.
wg_remaining wg_all_remaining(uint32_t count, wg_pool *pool);

// Appends to `taken` the items whose count is the lowest from `level` up, and returns that count.
// Those below `level` have been taken before. There must be one that has not. `counts` must come
// from a pool, for its padding.
int32_t wg_start_level(wg_remaining *remaining, const int32_t *counts, int32_t level,
                       wg_queue *taken);

// Peeling: take away whatever has the lowest count left, level by level, and many items at once.
#pragma once

#include "common/queue.h"
#include "wedge/run.h"

// The items that a level may still take. They lie in chunks, each of which shrinks by itself.
typedef struct {
    uint32_t *items;
    uint32_t *sizes; // of each chunk
    uint32_t count;  // at the start
    bool listed;
} wg_remaining;

// All the items below `count`. A lack of memory is noted in the pool.
wg_remaining wg_all_remaining(uint32_t count, wg_pool *pool);

// Appends to `taken` the items whose count is the lowest from `level` up, and returns that count.
// Those below `level` have been taken before. There must be one that has not.
int32_t wg_start_level(wg_remaining *remaining, const int32_t *counts, int32_t level,
                       wg_queue *taken);

// Peels an undirected graph by degree. Each of the arrays may be NULL: `cores` gets each vertex's
// core number, and `rounds` the round, from 0, in which it went.
wg_status wg_peel_vertices(const wg_graph *graph, wg_run *run, uint32_t *cores, uint32_t *rounds);

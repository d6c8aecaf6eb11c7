// The order in which a sweep visits the vertices: blocks of consecutive ones, which keeps the
// locality of the file's ids, in an order that the seed decides.
#pragma once

#include "variants/louvain/multilevel/level.h"

typedef struct {
    uint32_t block_size; // a power of 2
    uint32_t block_count;
    uint32_t *blocks;
    uint32_t stride, offset; // inside a block
} wg_itinerary;

// `blocks` is NULL if memory ran out.
static inline wg_itinerary wg_itinerary_new(const wg_level *level, wg_search *search,
                                            wg_pool *pool) {
    // About a thousand blocks share out evenly. Blocks of more than 4,096 gain no more locality.
    unsigned bits = (unsigned)wg_min(wg_bit_width(level->vertex_count >> 10), 12);
    wg_itinerary route = {.block_size = UINT32_C(1) << bits, .stride = 1};
    route.block_count = (uint32_t)wg_divide_up(level->vertex_count, route.block_size);
    route.blocks = WG_TAKE(pool, route.block_count, uint32_t);
    if (route.blocks)
        wg_random_permutation(&search->random, route.blocks, route.block_count, 0);
    if (search->thorough) {
        route.stride = (uint32_t)wg_random_next(&search->random) | 1;
        route.offset = (uint32_t)wg_random_next(&search->random);
    }
    return route;
}

// May be past the last vertex.
static inline wg_vertex wg_stop_at(const wg_itinerary *route, uint32_t turn, uint32_t step) {
    return route->blocks[turn] * route->block_size +
           ((step * route->stride + route->offset) & (route->block_size - 1));
}

// The order in which a sweep visits the vertices: blocks of consecutive ones, which keeps the
// locality of the file's ids, in an order that the seed decides.
#pragma once

#include "variants/louvain/multilevel/level.h"

typedef struct {
    uint32_t block_size; // a power of 2
    uint32_t block_count;
    uint32_t *blocks;
    uint32_t stride, offset; // inside a block
} wg_visit_order;

// `blocks` is NULL if memory ran out.
static inline wg_visit_order wg_visit_order_new(const wg_level *level, wg_search *search,
                                                wg_pool *pool) {
    // About a thousand blocks share out evenly. Blocks of more than 4,096 gain no more locality.
    // A large team needs smaller ones, since one block may hold all the hubs. The order of a
    // synchronous search must not depend on the team.
    uint32_t blocks = omp_get_max_threads() > WG_SMALL_TEAM && !search->synchronous ? 8192 : 1024;
    unsigned bits = (unsigned)wg_min(wg_bit_width(level->vertex_count / blocks), 12);
    wg_visit_order order = {.block_size = UINT32_C(1) << bits, .stride = 1};
    order.block_count = (uint32_t)wg_divide_up(level->vertex_count, order.block_size);
    order.blocks = WG_TAKE(pool, order.block_count, uint32_t);
    if (order.blocks)
        wg_random_permutation(&search->random, order.blocks, order.block_count, 0);
    if (search->thorough) {
        order.stride = (uint32_t)wg_random_next(&search->random) | 1;
        order.offset = (uint32_t)wg_random_next(&search->random);
    }
    return order;
}

// May be past the last vertex.
static inline wg_vertex wg_vertex_to_visit(const wg_visit_order *order, uint32_t turn,
                                           uint32_t step) {
    return order->blocks[turn] * order->block_size +
           ((step * order->stride + order->offset) & (order->block_size - 1));
}

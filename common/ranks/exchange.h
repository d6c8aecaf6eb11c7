// Exchanges between ranks, of any size.
#pragma once

#include "common/ranks/link.h"

// Combines the ranks' arrays item by item, in place.
void wg_ranks_reduce(wg_ranks *ranks, wg_reduction how, void *items, uint64_t count);

// WG_NO_MEMORY on all ranks if the pool of any has refused a request.
static inline wg_status wg_ranks_check_pool(wg_ranks *ranks, const wg_pool *pool, wg_error *error) {
    wg_status status = wg_ranks_agree(ranks, wg_pool_status(pool, error), error);
    return pool->failed ? WG_NO_MEMORY : status;
}

// A message of bytes for each rank, or from each, side by side. To fill one, add to `sizes`, call
// wg_rank_buffers_lay_out, and then wg_rank_buffers_put each item. It can be used again, and keeps
// its memory.
typedef struct {
    uint64_t *sizes;
    char **starts;
    char *bytes;
    uint64_t size, room;
    int count;
    wg_pool *pool;
} wg_rank_buffers;

// A lack of memory, here and in wg_rank_buffers_lay_out, is noted in the pool.
wg_rank_buffers wg_rank_buffers_new(const wg_ranks *ranks, wg_pool *pool);

void wg_rank_buffers_clear(wg_rank_buffers *buffers);

// Makes room for messages of the sizes, and sets those back to 0.
bool wg_rank_buffers_lay_out(wg_rank_buffers *buffers);

// Room for `size` more bytes in a rank's message.
static inline void *wg_rank_buffers_put(const wg_rank_buffers *buffers, uint32_t rank,
                                        size_t size) {
    buffers->sizes[rank] += size;
    return buffers->starts[rank] + buffers->sizes[rank] - size;
}

// Delivers each rank's messages. Both sets of buffers have one pool, whose failure on any rank is
// the result.
wg_status wg_exchange(wg_ranks *ranks, const wg_rank_buffers *out, wg_rank_buffers *in,
                      wg_error *error);

// The same where a rank has one message for all.
wg_status wg_share_out(wg_ranks *ranks, wg_bytes own, wg_rank_buffers *in, wg_error *error);

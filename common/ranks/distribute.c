// Moves arcs, and items for vertices, to the ranks that own them.
#include <string.h>

#include "common/bits.h"
#include "common/places.h"
#include "common/ranks/exchange.h"
#include "common/ranks/share.h"

// Blocks to an exchange: a few megabytes, which the next exchange uses again.
enum { BLOCKS_PER_ROUND = 2 };

typedef struct {
    const wg_partition *owners;
    bool both_ways, weighted;
    wg_rank_buffers out, in;
    uint32_t *destinations; // of a round's arcs
} distribution;

typedef struct {
    wg_arc arc;
    double weight;
} weighted_arc;

static inline wg_arc turned(wg_arc arc, bool back) {
    return back ? (wg_arc){arc.to, arc.from} : arc;
}

// Returns the place behind the last owner that it wrote.
static uint32_t *find_owners(const distribution *job, wg_arc_block block, bool back,
                             uint32_t *next) {
    const wg_partition owners = *job->owners;
    uint64_t *sizes = job->out.sizes;
    size_t size = job->weighted ? sizeof(weighted_arc) : sizeof(wg_arc);
    for (uint32_t i = 0; i < block.count; i++) {
        wg_vertex from = turned(block.arcs[i], back).from;
        next[i] =
            owners.kind == WG_BY_HASH ? wg_hashed_part(&owners, from) : wg_part_at(&owners, from);
    }
    for (uint32_t i = 0; i < block.count; i++)
        sizes[next[i]] += size;
    return next + block.count;
}

static const uint32_t *pack_block(const distribution *job, wg_arc_block block, bool back,
                                  const uint32_t *owners) {
    const wg_rank_buffers out = job->out;
    for (uint32_t i = 0, count = job->weighted ? block.count : 0; i < count; i++)
        *(weighted_arc *)wg_rank_buffers_put(&out, owners[i], sizeof(weighted_arc)) =
            (weighted_arc){turned(block.arcs[i], back), wg_block_weight(&block, i)};
    for (uint32_t i = 0, count = job->weighted ? 0 : block.count; i < count; i++)
        *(wg_arc *)wg_rank_buffers_put(&out, owners[i], sizeof(wg_arc)) =
            turned(block.arcs[i], back);
    return owners + block.count;
}

static void pack_blocks(distribution *job, const wg_arc_block *blocks, size_t count) {
    wg_rank_buffers_clear(&job->out);
    uint32_t *found = job->destinations;
    for (size_t b = 0; b < count; b++)
        for (int back = 0; back <= job->both_ways; back++)
            found = find_owners(job, blocks[b], back, found);
    const uint32_t *next = job->destinations;
    bool fits = wg_rank_buffers_lay_out(&job->out);
    for (size_t b = 0; fits && b < count; b++)
        for (int back = 0; back <= job->both_ways; back++)
            next = pack_block(job, blocks[b], back, next);
}

static bool take_arcs(const distribution *job, wg_arc_writer *writer) {
    const weighted_arc *weighted = (const weighted_arc *)job->in.bytes;
    for (uint64_t i = 0; job->weighted && i < job->in.size / sizeof *weighted; i++)
        if (!wg_writer_add(writer, weighted[i].arc.from, weighted[i].arc.to, &weighted[i].weight))
            return false;
    const wg_arc *plain = (const wg_arc *)job->in.bytes;
    for (uint64_t left = job->weighted ? 0 : job->in.size / sizeof *plain; left > 0;) {
        if (!wg_writer_reserve(writer, 1))
            return false;
        uint32_t count = (uint32_t)wg_min(left, WG_BLOCK_ARCS - writer->block.count);
        memcpy(writer->block.arcs + writer->block.count, plain, count * sizeof *plain);
        wg_writer_commit(writer, count);
        plain += count;
        left -= count;
    }
    return true;
}

wg_status wg_distribute_arcs(wg_ranks *ranks, wg_arcs *arcs, bool both_ways, bool weighted,
                             const wg_partition *owners, wg_arcs *received, wg_error *error) {
    wg_pool pool = {0};
    distribution job = {owners,
                        both_ways,
                        weighted,
                        wg_rank_buffers_new(ranks, &pool),
                        wg_rank_buffers_new(ranks, &pool),
                        WG_TAKE(&pool, 2 * (size_t)BLOCKS_PER_ROUND * WG_BLOCK_ARCS, uint32_t)};
    wg_arc_writer writer = {.target = received};
    uint64_t rounds = wg_ranks_max(ranks, wg_divide_up(arcs->block_count, BLOCKS_PER_ROUND));
    wg_status status = wg_ranks_check_pool(ranks, &pool, error);
    for (size_t round = 0, first = 0; status == WG_OK && round < rounds; round++) {
        size_t count = wg_min(arcs->block_count - first, BLOCKS_PER_ROUND);
        pack_blocks(&job, count ? arcs->blocks + first : NULL, count);
        for (size_t b = first; b < first + count; b++)
            wg_block_release(&arcs->blocks[b]);
        first += count;
        status = wg_exchange(ranks, &job.out, &job.in, error);
        pool.failed |= status == WG_OK && !take_arcs(&job, &writer);
    }
    wg_arcs_drop_blocks(arcs);
    pool.failed |= !wg_writer_flush(&writer);
    if (status == WG_OK)
        status = wg_ranks_check_pool(ranks, &pool, error);
    wg_pool_free(&pool);
    return status;
}

// Both sides list their vertices in ascending order, so an item needs no label.
wg_status wg_move_items(wg_ranks *ranks, const wg_partition *from, const void *own,
                        const wg_partition *to, void *moved, size_t size, wg_error *error) {
    uint32_t rank = (uint32_t)ranks->rank;
    wg_pool pool = {0};
    wg_rank_buffers out = wg_rank_buffers_new(ranks, &pool);
    wg_rank_buffers in = wg_rank_buffers_new(ranks, &pool);
    for (wg_vertex i = 0; !pool.failed && i < wg_part_size(from, rank); i++)
        out.sizes[wg_part_of(to, wg_part_member(from, rank, i))] += size;
    bool fits = wg_rank_buffers_lay_out(&out);
    for (wg_vertex i = 0; fits && i < wg_part_size(from, rank); i++)
        memcpy(wg_rank_buffers_put(&out, wg_part_of(to, wg_part_member(from, rank, i)), size),
               (const char *)own + i * size, size);
    wg_status status = wg_exchange(ranks, &out, &in, error);
    wg_rank_buffers_clear(&in);
    for (wg_vertex i = 0; status == WG_OK && i < wg_part_size(to, rank); i++)
        memcpy((char *)moved + i * size,
               wg_rank_buffers_put(&in, wg_part_of(from, wg_part_member(to, rank, i)), size), size);
    wg_pool_free(&pool);
    return status;
}

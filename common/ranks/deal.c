// Moves arcs, and items for vertices, to the ranks that own them.
#include <string.h>

#include "common/bits.h"
#include "common/places.h"
#include "common/ranks/mail.h"
#include "common/ranks/share.h"

// Blocks to an exchange: a few megabytes, which the next exchange uses again.
enum { BLOCKS_PER_ROUND = 4 };

typedef struct {
    const wg_partition *owners;
    bool both_ways, weighted;
    wg_mail out, in;
} dealing;

typedef struct {
    wg_arc arc;
    double weight;
} weighted_arc;

static inline void post_arc(const dealing *deal, wg_arc arc, double weight, bool counting) {
    const wg_partition *owners = deal->owners;
    uint32_t to = owners->kind == WG_BY_HASH ? wg_hashed_part(owners, arc.from)
                                             : wg_part_at(owners, arc.from);
    if (counting)
        deal->out.sizes[to] += deal->weighted ? sizeof(weighted_arc) : sizeof arc;
    else if (deal->weighted)
        *(weighted_arc *)wg_mail_put(&deal->out, to, sizeof(weighted_arc)) =
            (weighted_arc){arc, weight};
    else
        *(wg_arc *)wg_mail_put(&deal->out, to, sizeof arc) = arc;
}

static inline void post_blocks(dealing deal, const wg_arc_block *blocks, size_t count,
                               bool counting) {
    for (const wg_arc_block *block = blocks; block < blocks + count; block++) {
        for (uint32_t i = 0; i < block->count; i++) {
            wg_arc arc = block->arcs[i];
            post_arc(&deal, arc, wg_block_weight(block, i), counting);
            if (deal.both_ways)
                post_arc(&deal, (wg_arc){arc.to, arc.from}, wg_block_weight(block, i), counting);
        }
    }
}

static bool take_arcs(const dealing *deal, wg_arc_writer *writer) {
    const weighted_arc *weighted = (const weighted_arc *)deal->in.bytes;
    for (uint64_t i = 0; deal->weighted && i < deal->in.size / sizeof *weighted; i++)
        if (!wg_writer_add(writer, weighted[i].arc.from, weighted[i].arc.to, &weighted[i].weight))
            return false;
    const wg_arc *plain = (const wg_arc *)deal->in.bytes;
    for (uint64_t left = deal->weighted ? 0 : deal->in.size / sizeof *plain; left > 0;) {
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

wg_status wg_deal_arcs(wg_ranks *ranks, wg_arcs *arcs, bool both_ways, bool weighted,
                       const wg_partition *owners, wg_arcs *received, wg_error *error) {
    wg_pool pool = {0};
    dealing deal = {owners, both_ways, weighted, wg_mail_new(ranks, &pool),
                    wg_mail_new(ranks, &pool)};
    wg_arc_writer writer = {.target = received};
    uint64_t rounds = wg_ranks_max(ranks, wg_divide_up(arcs->block_count, BLOCKS_PER_ROUND));
    wg_status status = wg_ranks_check_pool(ranks, &pool, error);
    for (size_t round = 0, first = 0; status == WG_OK && round < rounds; round++) {
        size_t count = wg_min(arcs->block_count - first, BLOCKS_PER_ROUND);
        const wg_arc_block *blocks = count ? arcs->blocks + first : NULL;
        wg_mail_clear(&deal.out);
        post_blocks(deal, blocks, count, true);
        if (wg_mail_lay_out(&deal.out))
            post_blocks(deal, blocks, count, false);
        for (size_t b = first; b < first + count; b++)
            wg_block_release(&arcs->blocks[b]);
        first += count;
        status = wg_exchange(ranks, &deal.out, &deal.in, error);
        pool.failed |= status == WG_OK && !take_arcs(&deal, &writer);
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
    wg_mail out = wg_mail_new(ranks, &pool);
    wg_mail in = wg_mail_new(ranks, &pool);
    for (wg_vertex i = 0; !pool.failed && i < wg_part_size(from, rank); i++)
        out.sizes[wg_part_of(to, wg_part_member(from, rank, i))] += size;
    bool fits = wg_mail_lay_out(&out);
    for (wg_vertex i = 0; fits && i < wg_part_size(from, rank); i++)
        memcpy(wg_mail_put(&out, wg_part_of(to, wg_part_member(from, rank, i)), size),
               (const char *)own + i * size, size);
    wg_status status = wg_exchange(ranks, &out, &in, error);
    wg_mail_clear(&in);
    for (wg_vertex i = 0; status == WG_OK && i < wg_part_size(to, rank); i++)
        memcpy((char *)moved + i * size,
               wg_mail_put(&in, wg_part_of(from, wg_part_member(to, rank, i)), size), size);
    wg_pool_free(&pool);
    return status;
}

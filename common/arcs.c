#include "wedge/arcs.h"

#include <sys/mman.h>
#include <unistd.h>

#include "common/bits.h"
#include "common/locks.h"

enum {
    // A cell is an arc or a weight.
    CELL = 8,
    // Large enough that the unused tail, less than a block, is a small part.
    SLAB_CELLS = 32 * WG_BLOCK_ARCS,
};

static void release_column(void *column, uint32_t count) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    size_t lead = -(uintptr_t)column % page;
    size_t bytes = (size_t)count * CELL;
    if (column && bytes > lead)
        madvise((char *)column + lead, (bytes - lead) / page * page, MADV_DONTNEED);
}

void wg_block_release(wg_arc_block *block) {
    release_column(block->arcs, block->count);
    release_column(block->weights, block->count);
    block->count = 0;
}

void wg_arcs_drop_blocks(wg_arcs *arcs) {
    wg_pool_free(&arcs->pool);
    arcs->blocks = NULL;
    arcs->block_count = arcs->block_room = 0;
}

void wg_arcs_free(wg_arcs *arcs) {
    if (!arcs)
        return;
    wg_pool_free(&arcs->pool);
    wg_pool_free(&arcs->id_pool);
    *arcs = (wg_arcs){0};
}

// Returns zeroed room for a whole block. Only what the block fills is used up.
static void *open_column(wg_slab *slab, wg_pool *pool) {
    if (slab->end - slab->next < (ptrdiff_t)WG_BLOCK_ARCS * CELL) {
        char *fresh = wg_pool_take(pool, SLAB_CELLS, CELL);
        if (!fresh)
            return NULL;
        *slab = (wg_slab){fresh, fresh + (size_t)SLAB_CELLS * CELL};
    }
    return slab->next;
}

static void close_column(wg_slab *slab, const void *column, uint32_t count) {
    if (column)
        slab->next += (size_t)count * CELL;
}

static uint64_t id_limit_of(const wg_arc_block *block) {
    if (block->high)
        return UINT64_MAX;
    const uint32_t *ends = &block->arcs->from;
    size_t count = 2 * (size_t)block->count;
    // Several vectors of maxima, since without SSE4 each step is a chain of four instructions.
    enum { LANES = 16 };
    uint32_t lanes[LANES] = {0};
    for (size_t i = 0; i + LANES <= count; i += LANES)
#pragma omp simd
        for (size_t k = 0; k < LANES; k++)
            lanes[k] = ends[i + k] > lanes[k] ? ends[i + k] : lanes[k];
    uint64_t largest = 0;
    for (size_t k = 0; k < LANES; k++)
        largest = wg_max(largest, wg_max(lanes[k], k < count ? ends[count - 1 - k] : 0));
    return largest + 1;
}

static bool append_block(wg_arcs *arcs, const wg_arc_block *block) {
    if (arcs->block_count == arcs->block_room) {
        size_t room = wg_max(64, 2 * arcs->block_room);
        wg_arc_block *blocks =
            wg_pool_grow(&arcs->pool, arcs->blocks, arcs->block_count, room, sizeof *blocks);
        if (!blocks)
            return false;
        arcs->blocks = blocks;
        arcs->block_room = room;
    }
    arcs->blocks[arcs->block_count++] = *block;
    arcs->count += block->lone ? 0 : block->count;
    return true;
}

bool wg_writer_flush(wg_arc_writer *writer) {
    wg_arc_block *block = &writer->block;
    if (block->count == 0)
        return true;
    block->place = writer->place++;
    block->lone = writer->lone;
    uint64_t id_limit = id_limit_of(block);
    wg_lock(WG_BLOCK_LIST_LOCK);
    bool appended = append_block(writer->target, block);
    writer->target->weight_count += writer->weight_count;
    writer->target->id_limit = wg_max(writer->target->id_limit, id_limit);
    wg_unlock(WG_BLOCK_LIST_LOCK);
    close_column(&writer->arcs, block->arcs, block->count);
    close_column(&writer->high, block->high, block->count);
    close_column(&writer->weights, block->weights, block->count);
    *block = (wg_arc_block){0};
    writer->weight_count = 0;
    return appended;
}

bool wg_writer_reserve(wg_arc_writer *writer, uint32_t count) {
    if (writer->block.count + count > WG_BLOCK_ARCS && !wg_writer_flush(writer))
        return false;
    if (!writer->block.arcs)
        writer->block.arcs = open_column(&writer->arcs, &writer->target->pool);
    return writer->block.arcs != NULL;
}

void wg_writer_commit(wg_arc_writer *writer, uint32_t count) {
    wg_arc_block *block = &writer->block;
    for (uint32_t i = 0; block->weights && i < count; i++)
        block->weights[block->count + i] = 1;
    block->count += count;
}

void wg_writer_commit_weighted(wg_arc_writer *writer, uint32_t count) {
    writer->block.count += count;
    writer->weight_count += count;
}

static bool open_weights(wg_arc_writer *writer) {
    wg_arc_block *block = &writer->block;
    block->weights = open_column(&writer->weights, &writer->target->pool);
    for (uint32_t i = 0; block->weights && i < block->count; i++)
        block->weights[i] = 1;
    return block->weights != NULL;
}

bool wg_writer_add(wg_arc_writer *writer, uint64_t from, uint64_t to, const double *weight) {
    wg_arc_block *block = &writer->block;
    if (!wg_writer_reserve(writer, 1) || (weight && !block->weights && !open_weights(writer)))
        return false;
    if ((from | to) >> 32) {
        if (!block->high)
            block->high = open_column(&writer->high, &writer->target->pool);
        if (!block->high)
            return false;
        block->high[block->count] = (wg_arc){(uint32_t)(from >> 32), (uint32_t)(to >> 32)};
    }
    if (block->weights)
        block->weights[block->count] = weight ? *weight : 1;
    writer->weight_count += weight != NULL;
    block->arcs[block->count++] = (wg_arc){(uint32_t)from, (uint32_t)to};
    return true;
}

// Replaces the spill's ids by small numbers. The keys to number are the names of each piece, or
// else both ends of each arc.
#include "common/bits.h"
#include "variants/triangles/disk/numbering.h"
#include "variants/triangles/disk/spill.h"

// With this many possible ids for each arc, a table over all costs no more than numbering would.
enum { DENSE_IDS_PER_ARC = 4, ALWAYS_DENSE = 1 << 20 };

static void add_ends(wg_numbering *numbering, const wg_arc_block *block) {
    size_t count = 2 * (size_t)block->count;
    uint64_t ids[WG_INTERN_BATCH];
    for (size_t first = 0; first < count; first += WG_INTERN_BATCH) {
        size_t size = wg_min(count - first, WG_INTERN_BATCH);
        for (size_t i = 0; i < size; i++)
            ids[i] = wg_block_id(block, first + i);
        wg_add_keys(numbering, (wg_span){(const char *)ids, (const char *)(ids + size)});
    }
}

static void add_record(wg_numbering *numbering, const wg_record_reader *reader) {
    wg_disk_job *job = numbering->job;
    const wg_record record = reader->record;
    // The names, or the upper halves of the ends.
    uint64_t size = record.name_bytes + (record.has_high ? record.count * sizeof(wg_arc) : 0);
    wg_pool pool = {0};
    char *more = size ? WG_TAKE(&pool, size, char) : NULL;
    if (more)
        wg_scratch_read(job, &reader->spill->files[reader->lane], more, size, reader->next - size);
    if (wg_disk_has(job, &pool) && !numbering->named)
        add_ends(numbering, &(wg_arc_block){reader->arcs, (wg_arc *)more, .count = record.count});
    else if (more)
        wg_add_keys(numbering, (wg_span){more, more + size});
    wg_pool_free(&pool);
}

static void replace_ends(wg_numbering *numbering, wg_record_reader reader) {
    wg_pool pool = {0};
    uint32_t *number_of = NULL; // each name of the piece
    uint32_t *ends = &reader.arcs->from;
    while (wg_next_record(&reader, "renumbering")) {
        size_t count = reader.record.count;
        if (reader.record.name_bytes) {
            wg_pool_free(&pool);
            number_of = WG_TAKE(&pool, count, uint32_t);
            if (wg_disk_has(numbering->job, &pool))
                wg_take_numbers(numbering, number_of, count);
            continue;
        }
        if (!numbering->named)
            wg_take_numbers(numbering, ends, 2 * count);
        for (size_t i = 0; number_of && i < 2 * count; i++)
            ends[i] = number_of[ends[i]];
        wg_rewrite_record(&reader);
    }
    wg_pool_free(&pool);
}

void wg_renumber_spill(wg_spill *spill) {
    wg_disk_job *job = spill->job;
    if (!wg_disk_ok(job) ||
        (!spill->named &&
         spill->id_limit <=
             wg_min(DENSE_IDS_PER_ARC * spill->arc_count + ALWAYS_DENSE, WG_MAX_VERTICES)))
        return;
    wg_enter_step(job->run, "renumber");
    wg_numbering numbering;
    wg_begin_numbering(&numbering, job, spill->named, 0);
    wg_arc *arcs = WG_TAKE(&numbering.pool, WG_BLOCK_ARCS, wg_arc);
    for (int lane = 0; wg_disk_has(job, &numbering.pool) && lane < job->lane_count; lane++)
        for (wg_record_reader reader = {spill, lane, arcs};
             wg_next_record(&reader, "numbering the ids");)
            add_record(&numbering, &reader);
    if (wg_disk_ok(job))
        wg_number_partitions(&numbering);
    if (numbering.issued > WG_MAX_VERTICES)
        wg_disk_fail(job, WG_BAD_INPUT, "%s: too many vertices; the limit is about %d",
                     spill->pieces.label, WG_MAX_VERTICES / 4 * 3);
    for (int lane = 0; wg_disk_ok(job) && lane < job->lane_count; lane++)
        replace_ends(&numbering, (wg_record_reader){spill, lane, arcs});
    spill->id_limit = numbering.issued;
    wg_end_numbering(&numbering);
}

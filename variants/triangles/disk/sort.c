// Makes bands of the buckets. A lane takes as many of a bucket's rows as its memory holds, and
// reads the bucket once to count their arcs and once to place them.
#include <omp.h>
#include <stdlib.h>
#include <string.h>

#include "common/bits.h"
#include "common/dispatch.h"
#include "common/locks.h"
#include "common/sort/sort.h"
#include "variants/triangles/disk/store.h"

typedef struct {
    wg_block_store *store;
    const wg_row_buckets *buckets;
    bool mutual_only;
    uint64_t band_bytes;
    uint64_t most_rows, most_arcs;
} sorting;

typedef struct {
    const sorting *all;
    int lane;
    wg_chunk *chunk;
    wg_block rows;
    wg_pool pool;
} sorter;

static void list_band(wg_block_store *store, wg_band band) {
    if (store->band_count == store->band_room) {
        size_t room = wg_max(2 * store->band_room, 256);
        wg_band *bands =
            wg_pool_grow(&store->pool, store->bands, store->band_count, room, sizeof *bands);
        if (!bands)
            return;
        store->bands = bands;
        store->band_room = room;
    }
    store->bands[store->band_count++] = band;
}

// The lengths are written over the offsets, which are then of no more use.
static void write_bands(const sorter *own) {
    wg_block_store *store = own->all->store;
    wg_scratch *file = &store->files[own->lane];
    const wg_block rows = own->rows;
    for (wg_vertex first = 0, end; first < rows.row_count; first = end) {
        uint64_t start = rows.offsets[first];
        char *lengths = (char *)(rows.offsets + first);
        for (end = first;
             end < rows.row_count &&
             (end == first || wg_block_bytes(end + 1 - first, rows.offsets[end + 1] - start) <=
                                  own->all->band_bytes);
             end++) {
            uint32_t length = wg_block_row(&rows, end).count;
            memcpy(lengths + (end - first) * sizeof length, &length, sizeof length);
        }
        wg_band band = {rows.first_row + first, end - first, rows.offsets[end] - start,
                        .offset = file->size, .lane = own->lane};
        wg_scratch_append(&store->job, file, lengths, band.row_count * sizeof(uint32_t));
        wg_scratch_append(&store->job, file, rows.entries + start,
                          band.entry_count * sizeof *rows.entries);
        wg_lock(WG_BLOCK_LIST_LOCK);
        list_band(store, band);
        wg_unlock(WG_BLOCK_LIST_LOCK);
    }
}

static wg_chunk_reader chunks_of(const sorter *own, size_t bucket) {
    return (wg_chunk_reader){&own->all->store->job, own->all->buckets, bucket, own->chunk};
}

static uint64_t drop_repeats(wg_vertex *entries, uint64_t count, wg_isa isa) {
    WG_FOR_ISA(isa, wg_sort_row)(entries, (uint32_t)count);
    uint64_t kept = count > 0;
    for (uint64_t i = 1; i < count; i++) {
        entries[kept] = entries[i];
        kept += entries[i] != entries[kept - 1];
    }
    return kept;
}

// A row is at most about the root of the number of arcs long, so most of these are repeats.
static void place_long_row(sorter *own, size_t bucket) {
    wg_disk_job *job = &own->all->store->job;
    uint64_t *count = own->rows.offsets;
    own->rows.row_count = 1;
    *count = 0;
    for (wg_chunk_reader reader = chunks_of(own, bucket); wg_next_chunk(&reader);) {
        wg_place_filed(&own->rows, own->chunk->arcs, own->chunk->count);
        if (*count + WG_CHUNK_ARCS <= own->all->most_arcs)
            continue;
        *count = drop_repeats(own->rows.entries, *count, job->run->options.isa);
        if (*count > own->all->most_arcs / 4 * 3)
            wg_disk_fail(job, WG_BAD_INPUT,
                         "one vertex's edges do not fit the memory cap; double it");
    }
}

static void place_rows(sorter *own, size_t bucket) {
    wg_block *rows = &own->rows;
    memset(rows->offsets, 0, rows->row_count * sizeof *rows->offsets);
    for (wg_chunk_reader reader = chunks_of(own, bucket); wg_next_chunk(&reader);)
        wg_count_filed(rows, own->chunk->arcs, own->chunk->count);
    wg_vertex fitting = 0;
    for (uint64_t start = 0;
         fitting < rows->row_count && start + rows->offsets[fitting] <= own->all->most_arcs;
         fitting++) {
        uint64_t count = rows->offsets[fitting];
        rows->offsets[fitting] = start;
        start += count;
    }
    if (fitting == 0) {
        place_long_row(own, bucket);
        return;
    }
    rows->row_count = fitting;
    for (wg_chunk_reader reader = chunks_of(own, bucket); wg_next_chunk(&reader);)
        wg_place_filed(rows, own->chunk->arcs, own->chunk->count);
}

static void sort_bucket(sorter *own, size_t bucket) {
    wg_disk_job *job = &own->all->store->job;
    const wg_vertex *bounds = own->all->buckets->first_rows + bucket;
    wg_block *rows = &own->rows;
    for (rows->first_row = bounds[0]; rows->first_row < bounds[1];
         rows->first_row += rows->row_count) {
        rows->row_count = (wg_vertex)wg_min(bounds[1] - rows->first_row, own->all->most_rows);
        place_rows(own, bucket);
        if (!wg_disk_ok(job))
            return;
        wg_clean_block(rows, own->all->mutual_only, job->run->options.isa);
        write_bands(own);
    }
}

static int by_first_row(const void *a, const void *b) {
    return ((const wg_band *)a)->first_row < ((const wg_band *)b)->first_row ? -1 : 1;
}

void wg_sort_buckets(const wg_row_buckets *buckets, bool mutual_only, uint64_t band_bytes,
                     wg_block_store *store) {
    enum { MOST_BYTES = 1 << 30 };
    wg_disk_job *job = &store->job;
    uint64_t bytes = wg_min(job->budget / (uint64_t)job->lane_count / 8 * 7, MOST_BYTES);
    const sorting all = {store,
                         buckets,
                         mutual_only,
                         band_bytes,
                         bytes / 4 / sizeof(uint64_t),
                         bytes / 4 * 3 / sizeof(wg_vertex)};
#pragma omp parallel
    {
        sorter own = {&all, omp_get_thread_num()};
        own.chunk = WG_TAKE(&own.pool, 1, wg_chunk);
        own.rows = wg_block_new(0, (wg_vertex)wg_min(all.most_rows, buckets->row_count),
                                all.most_arcs, &own.pool);
#pragma omp for schedule(dynamic) nowait
        for (size_t bucket = 0; bucket < buckets->count; bucket++) {
            wg_disk_progress(job, "sorting", (double)bucket / (double)buckets->count);
            if (wg_disk_has(job, &own.pool) && own.rows.offsets)
                sort_bucket(&own, bucket);
        }
        wg_pool_free(&own.pool);
    }
    if (wg_disk_has(job, &store->pool) && store->bands)
        qsort(store->bands, store->band_count, sizeof *store->bands, by_first_row);
    for (wg_band *band = store->bands; band && band < store->bands + store->band_count; band++) {
        band->entries_before = store->edge_count;
        store->edge_count += band->entry_count;
    }
}

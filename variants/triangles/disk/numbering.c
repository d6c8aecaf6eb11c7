#include "variants/triangles/disk/numbering.h"

#include <string.h>

#include "wedge/graph.h"
// In the run file of numbers, with the partition in the low bits.
static const uint32_t IN_HEAP = UINT32_C(1) << 31;

void wg_begin_numbering(wg_numbering *state, wg_disk_job *job, bool named, uint64_t first) {
    *state = (wg_numbering){.job = job, .named = named, .issued = first};
    wg_interner_begin(&state->table);
    // One by one, since a huge page under all of them would count against the cap.
    state->numbers.page = WG_TAKE(&state->pool, 1, wg_page);
    for (size_t partition = 0; partition < WG_HASH_PARTITIONS; partition++)
        state->partitions[partition].page = WG_TAKE(&state->pool, 1, wg_page);
    wg_disk_has(job, &state->pool);
}

static inline void put_number(wg_disk_job *job, wg_run_file *run_file, uint32_t number) {
    memcpy(wg_extend_run_file(job, run_file, sizeof number), &number, sizeof number);
}

// 0 after a failure.
static inline uint32_t get_number(wg_disk_job *job, wg_run_file *run_file) {
    uint32_t number = 0;
    if (run_file->at < run_file->page->size || wg_read_page(job, run_file)) {
        memcpy(&number, run_file->page->bytes + run_file->at, sizeof number);
        run_file->at += sizeof number;
    }
    return number;
}

static uint32_t put_off(wg_numbering *state, wg_span key) {
    uint32_t partition = wg_salted_hash(key, state->table.salt) % WG_HASH_PARTITIONS;
    _Static_assert(WG_LONGEST_NAME < sizeof state->numbers.page->bytes, "a name fits a page");
    size_t size = wg_span_size(key) + state->named;
    memcpy(wg_extend_run_file(state->job, &state->partitions[partition], size), key.begin, size);
    return IN_HEAP | partition;
}

static void add_batch(wg_numbering *state, const wg_span *keys, size_t count) {
    wg_interner *table = &state->table;
    uint64_t ids[WG_INTERN_BATCH];
    uint32_t found[WG_INTERN_BATCH];
    // The rest of the budget is for the pages, and for the caller.
    table->full |= table->issued && wg_interner_peak(table) > state->job->budget / 2;
    if (!state->named)
        memcpy(ids, keys->begin, count * sizeof *ids);
    state->pool.failed |= state->named ? !wg_intern_names(table, &state->stock, keys, count, found)
                                       : !wg_intern_ids(table, &state->stock, ids, count, found);
    if (!wg_disk_has(state->job, &state->pool))
        return;
    for (size_t i = 0; i < count; i++)
        put_number(state->job, &state->numbers,
                   found[i] == WG_NOT_INTERNED ? put_off(state, keys[i])
                                               : ((uint32_t)state->issued + found[i]) & ~IN_HEAP);
}

void wg_add_keys(wg_numbering *state, wg_span keys) {
    while (keys.begin < keys.end && wg_disk_ok(state->job)) {
        wg_span batch[WG_INTERN_BATCH];
        size_t count = 0;
        for (; count < WG_INTERN_BATCH && keys.begin < keys.end; count++) {
            size_t size = state->named ? strlen(keys.begin) : sizeof(uint64_t);
            batch[count] = (wg_span){keys.begin, keys.begin + size};
            keys.begin += size + state->named;
        }
        add_batch(state, batch, count);
        state->key_count += count;
    }
}

static inline uint32_t next_number(wg_numbering *state) {
    uint32_t number = get_number(state->job, &state->numbers);
    return number & IN_HEAP
               ? get_number(state->job, &state->partitions[number % WG_HASH_PARTITIONS])
               : number;
}

static void number_heap(wg_numbering *state, wg_run_file *partition) {
    wg_disk_job *job = state->job;
    wg_numbering inner;
    wg_begin_numbering(&inner, job, state->named, state->issued);
    while (wg_read_page(job, partition))
        wg_add_keys(&inner, (wg_span){partition->page->bytes,
                                      partition->page->bytes + partition->page->size});
    wg_erase_run_file(partition);
    if (wg_disk_ok(job))
        wg_number_partitions(&inner);
    for (uint64_t i = 0; i < inner.key_count && wg_disk_ok(job); i++)
        put_number(job, partition, next_number(&inner));
    wg_write_page(job, partition);
    state->issued = inner.issued;
    wg_end_numbering(&inner);
}

void wg_number_partitions(wg_numbering *state) {
    state->issued += state->table.issued;
    wg_pool_free(&state->table.pool);
    wg_write_page(state->job, &state->numbers);
    for (wg_run_file *partition = state->partitions;
         partition < state->partitions + WG_HASH_PARTITIONS; partition++) {
        wg_write_page(state->job, partition);
        if (partition->file.size && wg_disk_ok(state->job))
            number_heap(state, partition);
    }
}

void wg_take_numbers(wg_numbering *state, uint32_t *numbers, size_t count) {
    for (size_t i = 0; i < count; i++)
        numbers[i] = next_number(state);
}

void wg_end_numbering(wg_numbering *state) {
    wg_interner_end(&state->table);
    wg_erase_run_file(&state->numbers);
    for (size_t partition = 0; partition < WG_HASH_PARTITIONS; partition++)
        wg_erase_run_file(&state->partitions[partition]);
    wg_pool_free(&state->pool);
}

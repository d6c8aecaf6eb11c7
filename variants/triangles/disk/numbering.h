// Gives each distinct key of a long series a number, with a table of bounded size. Keys that come
// after the table is full are split by their hash into partitions on disk, and each partition is
// numbered in the same way. So the work grows with the keys, and one more level for each
// WG_HASH_PARTITIONS times as many.
#pragma once

#include "common/read/ids/intern.h"
#include "variants/triangles/disk/run_file.h"

enum { WG_HASH_PARTITIONS = 32 };

typedef struct {
    wg_run_file numbers;                        // for each key, its number or its partition
    wg_run_file partitions[WG_HASH_PARTITIONS]; // keys at first, and then their numbers
    wg_disk_job *job;
    bool named;
    uint64_t issued; // in the end, all numbers are below this
    uint64_t key_count;
    wg_interner table;
    wg_number_reserve stock;
    wg_pool pool;
} wg_numbering;

// Numbers start at `first`. End the numbering whatever happens; the other functions are for use
// while the job is sound.
void wg_begin_numbering(wg_numbering *state, wg_disk_job *job, bool named, uint64_t first);

// Keys lie one behind the other: 64-bit ids, or names of up to WG_LONGEST_NAME bytes that end in
// NUL.
void wg_add_keys(wg_numbering *state, wg_span keys);

// Call this once, after the last key.
void wg_number_partitions(wg_numbering *state);

// The numbers of the next keys, in the order in which they were added.
void wg_take_numbers(wg_numbering *state, uint32_t *numbers, size_t count);

void wg_end_numbering(wg_numbering *state);

// Counts one pair of blocks on the CPU, with the loops of `hub-matrix`.
#pragma once

#include "variants/triangles/blocks/block.h"

// What a pair takes beside its blocks, for the resident one's entries and the partner's rows.
enum { WG_PAIR_BYTES_PER_ENTRY = 4, WG_PAIR_BYTES_PER_ROW = 8, WG_PAIR_BYTES_PER_THREAD_ROW = 4 };

typedef struct {
    wg_isa isa;
    // Each thread has a bit for so many ranks. Beyond them the rows are short, and are merged.
    wg_vertex most_marks;
    uint32_t most_hubs;
} wg_pair_limits;

// Adds the triangles whose last vertex has its row in `resident` and whose middle one in `partner`.
// The resident rows need not be adjacent ones. It runs on all threads.
wg_status wg_count_pair(const wg_block *resident, const wg_block *partner, wg_pair_limits limits,
                        uint64_t *count, wg_error *error);

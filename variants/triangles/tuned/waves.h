// The vector probe. Most prefixes are short and their lengths unpredictable, so a loop for each
// would spend its time on mispredicted exits. Instead a wave copies one step of each of many rows
// into a buffer, with no branch, and keeps the rows that have not reached the pivot for the next
// wave. The buffer is then tested in full vectors, and a row's next line has a whole wave to
// arrive.
//
// The including file supplies LANES and:
//   copy_before   copies STEP entries and returns how many come before the pivot
//   count_found   tests a buffer, which has room for a further vector
#pragma once

#include "common/bits.h"
#include "variants/triangles/tuned/loops.h"

enum {
    STEP = 16,
    WAVE = 128, // rows; their steps and next lines take half of an L1 cache
};

typedef struct {
    uint32_t open_count, entry_count;
    const wg_vertex **open;
    wg_vertex *entries;
} wave;

static inline void take_step(wave *next, const wg_vertex *at, wg_vertex pivot) {
    size_t count = copy_before(at, pivot, next->entries + next->entry_count);
    next->entry_count += (uint32_t)count;
    next->open[next->open_count] = at + STEP;
    next->open_count += (uint32_t)(count / STEP);
    __builtin_prefetch(at + 2 * (count & STEP));
}

static uint64_t probe(wg_probe task) {
    const wg_vertex *open[WAVE];
    _Alignas(WG_CACHE_LINE) wg_vertex entries[WAVE * STEP + LANES];
    uint64_t count = 0;
    uint32_t waiting = 0;
    for (uint32_t row = 0; row < task.row_count || waiting > 0;) {
        wave next = {.open = open, .entries = entries};
        for (uint32_t i = 0; i < waiting; i++)
            take_step(&next, open[i], task.pivot);
        for (uint64_t end = wg_min(row + WAVE - waiting, task.row_count); row < end; row++) {
            __builtin_prefetch(task.rows[row + WG_ROW_LOOKAHEAD]);
            __builtin_prefetch(task.rows[row + WG_ROW_LOOKAHEAD] + STEP - 1);
            take_step(&next, task.rows[row], task.pivot);
        }
        waiting = next.open_count;
        count += count_found(&task, entries, next.entry_count);
    }
    return count;
}

#include "common/peel.h"

#include "common/tasks.h"

enum {
    CHUNK = 1 << 13,
    GROUP = 64,
    // A vector scan passes this many counts in the time that a list takes for one.
    SCANNED_PER_LISTED = 8,
};
_Static_assert(GROUP * sizeof(int32_t) <= WG_PADDING, "a group reads past the last count");

// Of the items that stay.
typedef struct {
    uint32_t count;
    int32_t lowest; // none has a count below this
} kept_items;

wg_remaining wg_all_remaining(uint32_t count, wg_pool *pool) {
    return (wg_remaining){WG_TAKE(pool, count, uint32_t),
                          WG_TAKE(pool, wg_divide_up(count, CHUNK), struct wg_remaining_chunk),
                          count, count};
}

static kept_items scan(const int32_t *counts, uint32_t first, uint32_t size, int32_t level,
                       wg_queue_buffer *taken) {
    // Finding the lowest would cost more than the scans of empty levels that it saves.
    kept_items kept = {0, level + 1};
    for (size_t i = 0; i < size; i++)
        kept.count += counts[first + i] > level;
    for (size_t group = 0; group < size; group += GROUP) {
        uint8_t flags[GROUP];
        for (size_t i = 0; i < GROUP; i++)
            flags[i] = counts[first + group + i] == level;
        uint64_t bits = wg_pack_flags(flags) & UINT64_MAX >> (GROUP - wg_min(size - group, GROUP));
        for (; bits; bits &= bits - 1)
            wg_push_if(taken, first + (uint32_t)group + (uint32_t)__builtin_ctzll(bits), true);
    }
    return kept;
}

static kept_items sift_chunk(const wg_remaining *remaining, uint64_t index, const int32_t *counts,
                             int32_t level, wg_queue_buffer *taken) {
    struct wg_remaining_chunk *chunk = &remaining->chunks[index];
    const uint32_t first = (uint32_t)(index * CHUNK);
    uint32_t *items = remaining->items + first;
    if (!chunk->listed) {
        const uint32_t size = (uint32_t)wg_min(CHUNK, remaining->count - first);
        kept_items kept = scan(counts, first, size, level, taken);
        chunk->listed = kept.count * SCANNED_PER_LISTED < size;
        for (uint32_t item = first, at = 0; chunk->listed && at < kept.count; item++) {
            items[at] = item;
            at += counts[item] > level;
        }
        chunk->size = kept.count;
        return kept;
    }
    kept_items kept = {0, INT32_MAX};
    for (uint32_t i = 0, size = chunk->size; i < size; i++) {
        const uint32_t item = items[kept.count] = items[i];
        const int32_t count = counts[item];
        if (count == level)
            wg_push_if(taken, item, true);
        const int32_t above = count > level ? count : INT32_MAX;
        kept.count += count > level;
        kept.lowest = above < kept.lowest ? above : kept.lowest;
    }
    chunk->size = kept.count;
    return kept;
}

int32_t wg_start_level(wg_remaining *remaining, const int32_t *counts, int32_t level,
                       wg_queue *taken) {
    uint64_t chunks = wg_divide_up(remaining->count, CHUNK);
    if (remaining->left > CHUNK)
        wg_watch_machine();
    for (uint32_t before = taken->count;;) {
        int32_t lowest = INT32_MAX;
        uint32_t left = 0;
#pragma omp parallel reduction(min : lowest) reduction(+ : left)                                   \
    if (remaining->left > CHUNK * wg_team_cost())
        {
            wg_queue_buffer buffer = {taken};
#pragma omp for schedule(dynamic, wg_tasks_per_turn(chunks)) nowait
            for (uint64_t chunk = 0; chunk < chunks; chunk++) {
                kept_items kept = sift_chunk(remaining, chunk, counts, level, &buffer);
                lowest = kept.lowest < lowest ? kept.lowest : lowest;
                left += kept.count;
            }
            wg_flush(&buffer);
        }
        remaining->left = left;
        if (taken->count > before)
            return level;
        level = lowest;
    }
}

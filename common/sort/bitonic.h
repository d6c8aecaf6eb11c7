// Batcher's bitonic sort over whole vectors, in the form where every comparison puts the smaller
// value first. Values past the end then act as infinity, so any length sorts in place.
//
// The including file supplies `vector`, LANES, load_padded, store_first, lower, upper, reversed,
// sort_lanes and merge_lanes (which sorts a bitonic vector).
#pragma once

#include <string.h>

#include "common/bits.h"

// A row whose last vector, which may be partial, is held aside.
typedef struct {
    uint32_t *row;
    size_t last;
    vector tail;
} vectors;

static inline void *place_of(vectors *all, size_t index) {
    return index == all->last ? (void *)&all->tail : all->row + index * LANES;
}

static inline vector get(vectors *all, size_t index) {
    vector value;
    memcpy(&value, place_of(all, index), sizeof value);
    return value;
}

static inline void put(vectors *all, size_t index, vector value) {
    memcpy(place_of(all, index), &value, sizeof value);
}

// Merges the sorted runs of `run` vectors that begin at `first` and `first + run`.
static inline void merge_runs(vectors *all, size_t first, size_t run) {
    size_t end = wg_min(first + 2 * run, all->last + 1);
    for (size_t high = first + run, low = high - 1; high < end; high++, low--) {
        vector a = get(all, low);
        vector b = reversed(get(all, high));
        put(all, low, lower(a, b));
        put(all, high, reversed(upper(a, b)));
    }
    for (size_t gap = run / 2; gap > 0; gap /= 2) {
        for (size_t high = first + gap; high < end; high = (high + 1) | gap) {
            vector a = get(all, high - gap);
            vector b = get(all, high);
            put(all, high - gap, lower(a, b));
            put(all, high, upper(a, b));
        }
    }
    for (size_t i = first; i < end; i++)
        put(all, i, merge_lanes(get(all, i)));
}

// Returns the last vector.
static inline vector sort_vectors(vectors all) {
    if (all.last == 0)
        return sort_lanes(all.tail);
    for (size_t i = 0; i <= all.last; i++)
        put(&all, i, sort_lanes(get(&all, i)));
    for (size_t run = 1; run <= all.last; run *= 2)
        for (size_t first = 0; first + run <= all.last; first += 2 * run)
            merge_runs(&all, first, run);
    return all.tail;
}

static inline void bitonic_sort(uint32_t *row, uint32_t count) {
    size_t last = count ? (count - 1) / LANES : 0;
    uint32_t *tail = row + last * LANES;
    uint32_t tail_count = count - (uint32_t)last * LANES;
    store_first(tail, tail_count,
                sort_vectors((vectors){row, last, load_padded(tail, tail_count)}));
}

// One thread's open vertices, by distance: a ring of buckets for those that are due soon, and a
// heap for the rest. A vertex is added each time it comes nearer, so some entries are stale.
#pragma once

#include "wedge/graph.h"

enum { WG_RING_BUCKETS = 1024 };

typedef struct {
    double distance;
    wg_vertex vertex;
} wg_open_vertex;

typedef struct {
    wg_open_vertex *items;
    size_t count, room;
} wg_open_list;

// A lack of memory is noted in the pool, and loses entries.
typedef struct {
    double per_width; // buckets to a unit of distance
    uint64_t first;   // the ring holds the buckets from this one on
    wg_open_list ring[WG_RING_BUCKETS];
    wg_open_list heap;
    wg_open_list slab; // what is left of it, and in `count` the size that it had
    wg_pool pool;
} wg_buckets;

// Past 2^62 buckets the number grows with the distance's bits, as a logarithm does.
static inline uint64_t wg_bucket_of(const wg_buckets *open, double distance) {
    union {
        double value;
        uint64_t bits;
    } scaled = {distance * open->per_width};
    return scaled.value < 0x1p62 ? (uint64_t)(int64_t)scaled.value : scaled.bits;
}

// The list's memory comes from the buckets' pool.
bool wg_grow_list(wg_buckets *open, wg_open_list *list, size_t more);

static inline void wg_append_open(wg_buckets *open, wg_open_list *list, wg_open_vertex entry) {
    if (list->count < list->room || wg_grow_list(open, list, 1))
        list->items[list->count++] = entry;
}

void wg_add_far(wg_buckets *open, wg_open_vertex entry);

static inline void wg_add_open(wg_buckets *open, uint64_t bucket, wg_open_vertex entry) {
    if (bucket - open->first < WG_RING_BUCKETS)
        wg_append_open(open, &open->ring[bucket % WG_RING_BUCKETS], entry);
    else
        wg_add_far(open, entry);
}

// UINT64_MAX if all are empty.
uint64_t wg_first_bucket(const wg_buckets *open);

// Moves the buckets from `first`, before which all are empty, up to `end` into the list.
void wg_take_buckets(wg_buckets *open, uint64_t first, uint64_t end, wg_open_list *into);

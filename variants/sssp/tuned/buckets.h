// One thread's open vertices, by distance: a ring of buckets for those that are due soon, and a
// heap for the rest. A vertex is added each time it comes nearer, so some entries are stale.
#pragma once

#include <string.h>

#include "wedge/graph.h"

enum { WG_RING_BUCKETS = 1024, WG_CHUNK_ENTRIES = 254 };

// An entry is stale if its vertex's distance has another tag. Should two distances share one, the
// vertex is only relaxed twice.
typedef struct {
    wg_vertex vertex;
    uint32_t tag;
} wg_open_vertex;

static inline uint32_t wg_tag_of(double distance) {
    uint64_t bits;
    memcpy(&bits, &distance, sizeof bits);
    return (uint32_t)(bits ^ bits >> 32);
}

// The unit in which entries are stored, handed to other threads and used again.
typedef struct wg_chunk {
    struct wg_chunk *next;
    size_t count;
    wg_open_vertex items[WG_CHUNK_ENTRIES];
} wg_chunk;

typedef struct {
    double distance;
    wg_vertex vertex;
} wg_far_vertex;

// A lack of memory is noted in the pool, and loses entries.
typedef struct {
    double per_width; // buckets to a unit of distance
    uint64_t first;   // the ring holds the buckets from this one on
    wg_chunk *ring[WG_RING_BUCKETS];
    wg_far_vertex *heap;
    size_t heap_count, heap_room;
    wg_chunk *spare;
    wg_chunk *slab; // those never used
    size_t slab_left, slab_size;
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

// Puts an empty chunk at the head of the list.
bool wg_add_chunk(wg_buckets *open, wg_chunk **list);

static inline void wg_reuse_chunk(wg_buckets *open, wg_chunk *chunk) {
    // A thread that has lost the race for this chunk may still be reading its link.
    __atomic_store_n(&chunk->next, open->spare, __ATOMIC_RELAXED);
    open->spare = chunk;
}

static inline void wg_append_open(wg_buckets *open, wg_chunk **list, wg_vertex v, double distance) {
    if ((*list && (*list)->count < WG_CHUNK_ENTRIES) || wg_add_chunk(open, list))
        (*list)->items[(*list)->count++] = (wg_open_vertex){v, wg_tag_of(distance)};
}

void wg_add_far(wg_buckets *open, wg_far_vertex entry);

static inline void wg_add_open(wg_buckets *open, uint64_t bucket, wg_vertex v, double distance) {
    if (bucket - open->first < WG_RING_BUCKETS)
        wg_append_open(open, &open->ring[bucket % WG_RING_BUCKETS], v, distance);
    else
        wg_add_far(open, (wg_far_vertex){distance, v});
}

// UINT64_MAX if all are empty.
uint64_t wg_first_bucket(const wg_buckets *open);

// Takes out the buckets from `first`, before which all are empty, up to `end`. The nearest come
// first.
wg_chunk *wg_take_buckets(wg_buckets *open, uint64_t first, uint64_t end);

// A pool owns a set of arrays and frees them together, which gives a function one clean-up path.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "wedge/status.h"

WG_BEGIN_API

enum {
    WG_CACHE_LINE = 64,
    // Every array is followed by this many spare bytes, so a vector may start at its last element.
    WG_PADDING = 256,
};

// Starts as {0}.
typedef struct {
    struct wg_allocation *first;
    bool failed; // stays set after any refused request, so that one test covers several
} wg_pool;

// Returns a zeroed array aligned to a cache line, or NULL. Threads may share a pool. A large array
// lies on huge pages, and takes memory only where it is touched, on the node that touches it. One
// that is taken inside a team of many threads lies on small pages.
void *wg_pool_take(wg_pool *pool, size_t count, size_t size);
#define WG_TAKE(pool, count, type) ((type *)wg_pool_take(pool, count, sizeof(type)))

// Replaces an array of the pool, or NULL, by one of `count` items that starts with its first
// `kept`. If that fails, it returns NULL and the array stays.
void *wg_pool_grow(wg_pool *pool, const void *array, size_t kept, size_t count, size_t size);

// Huge pages save faults and TLB misses. But where the kernel must first compact memory, or a
// virtual machine has handed its large free blocks back to its host, one costs far more than the
// small pages that lie ready. After this call, the process times each large array's first fault and
// turns to small pages for good if those are slow. That suits a program that runs once, and not a
// benchmark.
void wg_watch_huge_pages(void);

// Makes the pool the owner of a memory map. If that fails, it unmaps it and returns false.
bool wg_pool_adopt(wg_pool *pool, void *map, size_t bytes);

// Frees one array ahead of the others. NULL is allowed.
void wg_pool_drop(wg_pool *pool, const void *array);

void wg_pool_free(wg_pool *pool);

// Frees a thread's own pool, and notes in `shared` if it had refused a request.
void wg_pool_free_into(wg_pool *pool, wg_pool *shared);

// WG_NO_MEMORY, with its message, if the pool has refused a request.
wg_status wg_pool_status(const wg_pool *pool, wg_error *error);

// Frees the pool and returns the status that it had.
wg_status wg_pool_finish(wg_pool *pool, wg_error *error);

WG_END_API

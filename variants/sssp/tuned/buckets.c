#include "variants/sssp/tuned/buckets.h"

#include "common/bits.h"

// In chunks. The largest slab is just under a huge page.
enum { FIRST_SLAB = 8, LARGEST_SLAB = 1023, FIRST_HEAP = 64 };

bool wg_add_chunk(wg_buckets *open, wg_chunk **list) {
    wg_chunk *chunk = open->spare;
    if (!chunk && open->slab_left == 0 && !open->pool.failed) {
        open->slab_size = wg_min(wg_max(2 * open->slab_size, FIRST_SLAB), LARGEST_SLAB);
        open->slab = WG_TAKE(&open->pool, open->slab_size, wg_chunk);
        open->slab_left = open->slab ? open->slab_size : 0;
    }
    if (chunk)
        open->spare = chunk->next;
    else if (open->slab_left)
        chunk = &open->slab[--open->slab_left];
    else
        return false;
    __atomic_store_n(&chunk->next, *list, __ATOMIC_RELAXED);
    chunk->count = 0;
    *list = chunk;
    return true;
}

void wg_add_far(wg_buckets *open, wg_far_vertex entry) {
    if (open->heap_count == open->heap_room) {
        size_t room = wg_max(2 * open->heap_room, FIRST_HEAP);
        wg_far_vertex *larger =
            open->pool.failed
                ? NULL
                : wg_pool_grow(&open->pool, open->heap, open->heap_count, room, sizeof entry);
        if (!larger)
            return;
        open->heap = larger;
        open->heap_room = room;
    }
    wg_far_vertex *heap = open->heap;
    size_t at = open->heap_count++;
    for (; at > 0 && heap[(at - 1) / 2].distance > entry.distance; at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = entry;
}

static wg_far_vertex take_nearest(wg_buckets *open) {
    wg_far_vertex *heap = open->heap;
    wg_far_vertex nearest = heap[0];
    wg_far_vertex last = heap[--open->heap_count];
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < open->heap_count; at = child) {
        child += child + 1 < open->heap_count && heap[child + 1].distance < heap[child].distance;
        if (heap[child].distance >= last.distance)
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return nearest;
}

static uint64_t first_far_bucket(const wg_buckets *open) {
    return open->heap_count ? wg_bucket_of(open, open->heap->distance) : UINT64_MAX;
}

uint64_t wg_first_bucket(const wg_buckets *open) {
    uint64_t far = first_far_bucket(open);
    for (uint64_t bucket = open->first; bucket < wg_min(open->first + WG_RING_BUCKETS, far);
         bucket++)
        if (open->ring[bucket % WG_RING_BUCKETS])
            return bucket;
    return far;
}

// Short chunks are joined, since a run of few vertices leaves nothing to prefetch.
static void prepend(wg_buckets *open, wg_chunk **list, wg_chunk *chunk) {
    if (*list && chunk->count + (*list)->count <= WG_CHUNK_ENTRIES / 2) {
        wg_chunk *later = *list;
        memcpy(chunk->items + chunk->count, later->items, later->count * sizeof *later->items);
        chunk->count += later->count;
        *list = later->next;
        wg_reuse_chunk(open, later);
    }
    chunk->next = *list;
    *list = chunk;
}

wg_chunk *wg_take_buckets(wg_buckets *open, uint64_t first, uint64_t end) {
    wg_chunk *taken = NULL;
    while (first_far_bucket(open) < end) {
        wg_far_vertex entry = take_nearest(open);
        wg_append_open(open, &taken, entry.vertex, entry.distance);
    }
    for (uint64_t bucket = wg_min(end, open->first + WG_RING_BUCKETS); bucket-- > first;) {
        wg_chunk **list = &open->ring[bucket % WG_RING_BUCKETS];
        while (*list) {
            wg_chunk *chunk = *list;
            *list = chunk->next;
            prepend(open, &taken, chunk);
        }
    }
    open->first = first;
    return taken;
}

#include "variants/sssp/buckets.h"

#include <string.h>

#include "common/bits.h"

// Lists are cut from slabs of this many entries, since most stay short.
enum { SLAB = 1 << 17, SHORTEST_LIST = 16 };

bool wg_grow_list(wg_buckets *open, wg_open_list *list, size_t more) {
    size_t room = wg_max(wg_max(2 * list->room, list->count + more), SHORTEST_LIST);
    if (open->pool.failed)
        return false;
    if (open->slab.room < room) {
        size_t size = wg_max(room, wg_min(4 * open->slab.count + 1024, SLAB));
        open->slab = (wg_open_list){WG_TAKE(&open->pool, size, wg_open_vertex), size, size};
        if (!open->slab.items)
            return false;
    }
    if (list->count)
        memcpy(open->slab.items, list->items, list->count * sizeof *list->items);
    *list = (wg_open_list){open->slab.items, list->count, room};
    open->slab.items += room;
    open->slab.room -= room;
    return true;
}

void wg_add_far(wg_buckets *open, wg_open_vertex entry) {
    size_t at = open->heap.count;
    wg_append_open(open, &open->heap, entry);
    if (open->heap.count == at)
        return;
    wg_open_vertex *heap = open->heap.items;
    for (; at > 0 && heap[(at - 1) / 2].distance > entry.distance; at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = entry;
}

static wg_open_vertex take_nearest(wg_open_list *list) {
    wg_open_vertex *heap = list->items;
    wg_open_vertex nearest = heap[0];
    wg_open_vertex last = heap[--list->count];
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < list->count; at = child) {
        child += child + 1 < list->count && heap[child + 1].distance < heap[child].distance;
        if (heap[child].distance >= last.distance)
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return nearest;
}

uint64_t wg_first_bucket(const wg_buckets *open) {
    uint64_t far = open->heap.count ? wg_bucket_of(open, open->heap.items->distance) : UINT64_MAX;
    for (uint64_t bucket = open->first; bucket < wg_min(open->first + WG_RING_BUCKETS, far);
         bucket++)
        if (open->ring[bucket % WG_RING_BUCKETS].count)
            return bucket;
    return far;
}

void wg_take_buckets(wg_buckets *open, uint64_t first, uint64_t end, wg_open_list *into) {
    for (uint64_t bucket = first; bucket < wg_min(end, open->first + WG_RING_BUCKETS); bucket++) {
        wg_open_list *list = &open->ring[bucket % WG_RING_BUCKETS];
        if (list->count == 0)
            continue;
        if (into->count + list->count <= into->room || wg_grow_list(open, into, list->count)) {
            memcpy(into->items + into->count, list->items, list->count * sizeof *list->items);
            into->count += list->count;
        }
        list->count = 0;
    }
    while (open->heap.count && wg_bucket_of(open, open->heap.items->distance) < end)
        wg_append_open(open, into, take_nearest(&open->heap));
    open->first = first;
}

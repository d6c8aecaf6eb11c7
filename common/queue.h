// A list of vertices or edges that all threads append to.
#pragma once

#include <string.h>

#include "wedge/graph.h"

// wg_pool_take for an array that fills from the front and may stay short. It then clears no huge
// page.
void *wg_pool_take_list(wg_pool *pool, size_t count, size_t size);
#define WG_TAKE_LIST(pool, count, type) ((type *)wg_pool_take_list(pool, count, sizeof(type)))

typedef struct {
    uint32_t *items; // with room for all that can come
    uint32_t count;
} wg_queue;

static inline void wg_append(wg_queue *queue, const uint32_t *items, uint32_t count) {
    if (count)
        memcpy(queue->items + __atomic_fetch_add(&queue->count, count, __ATOMIC_RELAXED), items,
               count * sizeof *items);
}

// What has been appended from `first` on.
static inline wg_list wg_queue_from(const wg_queue *queue, uint32_t first) {
    return (wg_list){queue->items + first, queue->count - first};
}

enum { WG_QUEUE_BATCH = 128 };

// One thread's items on their way to a queue. Starts as {queue}.
typedef struct {
    wg_queue *queue;
    uint32_t count;
    uint32_t items[WG_QUEUE_BATCH];
} wg_queue_buffer;

static inline void wg_flush(wg_queue_buffer *buffer) {
    wg_append(buffer->queue, buffer->items, buffer->count);
    buffer->count = 0;
}

// It takes no branch on the condition.
static inline void wg_push_if(wg_queue_buffer *buffer, uint32_t item, bool condition) {
    buffer->items[buffer->count] = item;
    buffer->count += condition;
    if (buffer->count == WG_QUEUE_BATCH)
        wg_flush(buffer);
}

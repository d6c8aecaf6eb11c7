// Items in the order of their counts, which can be lowered one by one in constant time (Batagelj
// and Zaveršnik, 2003). For peeling on one thread.
#pragma once

#include "common/bits.h"
#include "common/scan.h"
#include "wedge/memory.h"

typedef struct {
    uint32_t *counts;
    uint32_t *items;  // by rising count
    uint32_t *places; // of each item
    uint32_t *starts; // of each count
} wg_bucket_order;

// A lack of memory is noted in the pool.
static inline wg_bucket_order wg_order_by_counts(uint32_t *counts, uint32_t size, wg_pool *pool) {
    uint64_t highest = 0;
    for (uint32_t i = 0; i < size; i++)
        highest = wg_max(highest, counts[i]);
    wg_bucket_order order = {counts, WG_TAKE(pool, size, uint32_t), WG_TAKE(pool, size, uint32_t),
                             WG_TAKE(pool, highest + 1, uint32_t)};
    if (pool->failed)
        return order;
    for (uint32_t i = 0; i < size; i++)
        order.places[i] = order.starts[counts[i]]++;
    wg_scan_counts(order.starts, highest + 1);
    for (uint32_t i = 0; i < size; i++)
        order.items[order.places[i] += order.starts[counts[i]]] = i;
    return order;
}

// Takes 1 from the item's count, unless that is down to `level`.
static inline void wg_lower_count(const wg_bucket_order *order, uint32_t item, uint32_t level) {
    if (order->counts[item] <= level)
        return;
    uint32_t first = order->starts[order->counts[item]--]++;
    uint32_t other = order->items[first];
    order->items[order->places[other] = order->places[item]] = other;
    order->items[order->places[item] = first] = item;
}

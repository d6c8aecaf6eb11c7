// The open vertices of Dijkstra's algorithm, in a heap of four children that holds their distances.
#pragma once

#include <math.h>

#include "wedge/graph.h"

typedef struct {
    double distance;
    wg_vertex vertex;
} wg_heap_item;

typedef struct {
    wg_heap_item *items;
    uint32_t *positions; // of the vertices that are in it
    uint32_t count;
} wg_heap;

enum { WG_HEAP_CHILDREN = 4 };

// A lack of memory is noted in the pool.
static inline wg_heap wg_new_heap(wg_vertex vertex_count, wg_pool *pool) {
    wg_heap heap = {WG_TAKE(pool, (size_t)vertex_count + WG_HEAP_CHILDREN, wg_heap_item),
                    WG_TAKE(pool, vertex_count, uint32_t)};
    // Free places are infinitely far, so that a parent can always look at four children.
    for (size_t at = 0; heap.items && at < (size_t)vertex_count + WG_HEAP_CHILDREN; at++)
        heap.items[at].distance = INFINITY;
    return heap;
}

static inline void wg_place_in_heap(const wg_heap *heap, size_t at, wg_heap_item item) {
    heap->items[at] = item;
    heap->positions[item.vertex] = (uint32_t)at;
}

// Adds the vertex, or if it is `open` already, brings it nearer.
static inline void wg_offer_to_heap(wg_heap *heap, wg_vertex v, double distance, bool open) {
    size_t at = open ? heap->positions[v] : heap->count++;
    for (size_t up; at > 0 && heap->items[up = (at - 1) / WG_HEAP_CHILDREN].distance > distance;
         at = up)
        wg_place_in_heap(heap, at, heap->items[up]);
    wg_place_in_heap(heap, at, (wg_heap_item){distance, v});
}

static inline wg_heap_item wg_take_nearest(wg_heap *heap) {
    wg_heap_item *items = heap->items;
    const wg_heap_item nearest = items[0];
    const wg_heap_item last = items[--heap->count];
    items[heap->count].distance = INFINITY;
    size_t at = 0;
    for (size_t first; (first = WG_HEAP_CHILDREN * at + 1) < heap->count;) {
        const size_t a = first + (items[first + 1].distance < items[first].distance);
        const size_t b = first + 2 + (items[first + 3].distance < items[first + 2].distance);
        const size_t child = a + (b - a) * (items[b].distance < items[a].distance);
        if (items[child].distance >= last.distance)
            break;
        wg_place_in_heap(heap, at, items[child]);
        at = child;
    }
    if (heap->count)
        wg_place_in_heap(heap, at, last);
    return nearest;
}

// Lists the vertices that have a path from the source, the nearest first, and returns how many they
// are. All distances must be infinite before.
static inline wg_vertex wg_settle_all(const wg_graph *graph, wg_vertex source, wg_heap *heap,
                                      double *distances, wg_vertex *order) {
    wg_vertex count = 0;
    wg_offer_to_heap(heap, source, distances[source] = 0, false);
    while (heap->count) {
        const wg_heap_item from = wg_take_nearest(heap);
        order[count++] = from.vertex;
        for (uint64_t e = graph->offsets[from.vertex]; e < graph->offsets[from.vertex + 1]; e++) {
            const wg_vertex v = graph->neighbours[e];
            const double distance = from.distance + wg_weight(graph, e);
            if (distance < distances[v]) {
                wg_offer_to_heap(heap, v, distance, distances[v] < INFINITY);
                distances[v] = distance;
            }
        }
    }
    return count;
}

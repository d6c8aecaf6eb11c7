// One step of a traversal: from a frontier of vertices, along their arcs, to the next frontier.
#pragma once

#include "common/bits.h"
#include "common/queue.h"

// The arcs out of each vertex, or those into it.
typedef struct {
    const uint64_t *offsets;
    const wg_vertex *ends;
} wg_rows;

static inline wg_rows wg_out_rows(const wg_graph *graph) {
    return (wg_rows){graph->offsets, graph->neighbours};
}

static inline wg_rows wg_in_rows(const wg_graph *graph) {
    return (wg_rows){graph->in_offsets, graph->in_neighbours};
}

static inline wg_list wg_row(wg_rows rows, wg_vertex v) {
    return (wg_list){rows.ends + rows.offsets[v],
                     (uint32_t)(rows.offsets[v + 1] - rows.offsets[v])};
}

// The row of the i-th vertex, for a loop over them. It asks for the rows that come later.
static inline wg_list wg_row_in_turn(wg_rows rows, wg_list vertices, uint32_t i) {
    const uint32_t ahead = 24; // vertices whose work hides a cache miss
    if (i + 2 * ahead < vertices.count)
        __builtin_prefetch(&rows.offsets[vertices.items[i + 2 * ahead]]);
    if (i + ahead < vertices.count) {
        const wg_vertex *row = rows.ends + rows.offsets[vertices.items[i + ahead]];
        __builtin_prefetch(row);
        __builtin_prefetch(row + WG_CACHE_LINE / sizeof *row);
    }
    return wg_row(rows, vertices.items[i]);
}

// The vertices from `first` up to `end`. A thread that owns them alone needs no atomic step to
// change their state, and keeps its cache lines.
typedef struct {
    wg_vertex first, end;
} wg_range;

static inline bool wg_is_within(wg_list row, wg_range range) {
    return row.count == 0 || (row.items[0] >= range.first && row.items[row.count - 1] < range.end);
}

// A row ascends, so its ends in a range lie together.
static inline wg_list wg_part_within(wg_list row, wg_range range) {
    if (range.end < WG_MAX_VERTICES)
        row.count = wg_count_below(row, range.end);
    const uint32_t before = range.first ? wg_count_below(row, range.first) : 0;
    return (wg_list){row.items + before, row.count - before};
}

#define WG_ALL_VERTICES ((wg_range){0, WG_MAX_VERTICES})

// The calling thread's range, if the first `owners` of its team share the entries evenly. It starts
// at a multiple of 512, so that no cache line of a bitmap has two owners. The last ends at
// WG_MAX_VERTICES, and a further thread's is empty.
wg_range wg_own_range(wg_rows rows, wg_vertex vertex_count, int owners);

// The entries in the rows of the vertices: exact for a few, and from a sample of many.
uint64_t wg_estimate_arcs(wg_rows rows, wg_list vertices);

// For wg_for_ranges: how many of the vertices make a task that is worth a thread's while.
uint64_t wg_vertices_per_task(uint32_t vertex_count, uint64_t arcs);

// Whether such a frontier is best shared by wg_for_slices.
bool wg_suits_slices(uint32_t vertex_count, uint64_t arcs);

// Moves the ends that join the next frontier to the front, and returns how many they are. They come
// from many rows, so one may repeat. With `shared`, other threads are filtering too.
typedef uint32_t wg_end_filter(void *context, wg_vertex *ends, uint32_t count, bool shared);

typedef struct {
    wg_rows rows;
    wg_end_filter *filter;
    void *context;
    wg_queue *next;
    bool with_tails;
} wg_traversal;

enum { WG_BATCH_ROOM = 1032 };

// For the filter of a traversal with tails: the vertex of the frontier that each end came from.
static inline wg_vertex *wg_tails_of(wg_vertex *ends) {
    return ends + WG_BATCH_ROOM;
}

// `arcs` is the frontier's wg_estimate_arcs. A small frontier stays on the calling thread, and a
// hub's row is shared among all.
void wg_advance(const wg_traversal *traversal, wg_list frontier, uint64_t arcs);

// The same on the calling thread, for the ends in a range.
void wg_advance_within(const wg_traversal *traversal, wg_list frontier, wg_range range);

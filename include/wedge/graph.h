// The clean graph that every kernel starts from: undirected, in compressed sparse rows.
#pragma once

#include <stdint.h>

#include "wedge/memory.h"

WG_BEGIN_API

typedef uint32_t wg_vertex;

// Vector gathers take signed 32-bit indices, and the builder keeps a flag in the top bit.
#define WG_MAX_VERTICES INT32_MAX

// Each edge is in the rows of both its ends. Rows ascend and hold no self-loop and no repeat.
// Vertices are numbered in the order of the file's ids.
typedef struct {
    wg_vertex vertex_count;
    uint64_t edge_count;
    uint64_t *offsets; // vertex_count + 1 of them
    wg_vertex *neighbours;
    double *weights; // beside `neighbours`; NULL if every edge weighs 1
    double *loops;   // the weight of each vertex's self-loop; NULL if there is none
    uint64_t *ids;   // the file's id for each vertex
    wg_pool pool;
} wg_graph;

typedef struct {
    const wg_vertex *items;
    uint32_t count;
} wg_list;

static inline uint32_t wg_degree(const wg_graph *graph, wg_vertex v) {
    return (uint32_t)(graph->offsets[v + 1] - graph->offsets[v]);
}

static inline wg_list wg_neighbours(const wg_graph *graph, wg_vertex v) {
    return (wg_list){graph->neighbours + graph->offsets[v], wg_degree(graph, v)};
}

// The weight of the edge at `position` in `neighbours`.
static inline double wg_weight(const wg_graph *graph, uint64_t position) {
    return graph->weights ? graph->weights[position] : 1;
}

// How many items of an ascending list are below `value`.
static inline uint32_t wg_count_below(wg_list list, wg_vertex value) {
    if (list.count == 0)
        return 0;
    const wg_vertex *base = list.items;
    for (uint32_t left = list.count; left > 1; left -= left / 2)
        base += base[left / 2 - 1] < value ? left / 2 : 0;
    return (uint32_t)(base - list.items) + (*base < value);
}

// The first vertex whose row starts at `position` or later; vertex_count if there is none. Cutting
// the positions evenly and mapping the cuts through this shares out vertices by their edges.
wg_vertex wg_first_row_from(const wg_graph *graph, uint64_t position);

void wg_graph_free(wg_graph *graph);

WG_END_API

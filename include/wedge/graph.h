// The clean graph that every kernel starts from, in compressed sparse rows.
#pragma once

#include <stdint.h>

#include "wedge/memory.h"

WG_BEGIN_API

typedef uint32_t wg_vertex;

// Vector gathers take signed 32-bit indices, and the builder keeps a flag in the top bit.
#define WG_MAX_VERTICES INT32_MAX

enum { WG_LONGEST_NAME = 4096 };

// Ids that are text, each ending in NUL.
typedef struct {
    char *text;       // NULL where the ids are numbers
    uint64_t *starts; // of each name, and the end
} wg_names;

static inline const char *wg_name_of(wg_names names, uint32_t index) {
    return names.text + names.starts[index];
}

// Rows ascend and hold no self-loop and no repeat. An undirected edge is in the rows of both its
// ends, and an arc in the row of its tail. Vertices are numbered in the order of the file's ids, or
// of their first appearance if those are names.
typedef struct {
    wg_vertex vertex_count;
    uint64_t edge_count; // or arcs
    bool directed;
    uint64_t *offsets; // vertex_count + 1 of them
    wg_vertex *neighbours;
    double *weights; // beside `neighbours`; NULL if every edge weighs 1
    // The same for the arcs into each vertex. In an undirected graph these are the arrays above.
    uint64_t *in_offsets;
    wg_vertex *in_neighbours;
    double *in_weights;
    double *loops; // each vertex's wg_loop_of its self-loop, or 0; NULL if there is none
    uint64_t *ids; // the file's id for each vertex, or a hash of its name
    wg_names names;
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
    wg_list row = {graph->neighbours + graph->offsets[v], wg_degree(graph, v)};
    return row;
}

// The weight of the edge at `position` in `neighbours`.
static inline double wg_weight(const wg_graph *graph, uint64_t position) {
    return graph->weights ? graph->weights[position] : 1;
}

// A self-loop of weight 0 is kept as -0, which tells it from none and adds up the same.
static inline double wg_loop_of(double weight) {
    return weight == 0 ? -0.0 : weight;
}

static inline bool wg_has_loop(const wg_graph *graph, wg_vertex v) {
    return graph->loops && (graph->loops[v] != 0 || __builtin_signbit(graph->loops[v]));
}

static inline double wg_loop_weight(const wg_graph *graph, wg_vertex v) {
    return graph->loops && graph->loops[v] != 0 ? graph->loops[v] : 0;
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

// Finds a vertex by the id that the file has for it. With names, this looks through them all.
bool wg_find_vertex(const wg_graph *graph, const char *id, wg_vertex *vertex);

// The first vertices of a seeded shuffle of those with an arc out, in the pool. There are fewer
// than `count` if the graph has no more, or if memory runs out.
wg_list wg_draw_sources(const wg_graph *graph, uint64_t seed, uint64_t count, wg_pool *pool);

void wg_graph_free(wg_graph *graph);

WG_END_API

// Finds many vertices by their ids, without a search through all names for each.
#pragma once

#include "wedge/graph.h"

typedef struct {
    const wg_graph *graph;
    wg_vertex *slots; // a vertex plus 1, or 0; NULL if the ids are numbers, which are in order
    size_t mask;
    uint64_t salt;
} wg_vertex_index;

// A lack of memory is noted in the pool.
wg_vertex_index wg_index_vertices(const wg_graph *graph, wg_pool *pool);

bool wg_look_up_vertex(const wg_vertex_index *index, const char *id, size_t size,
                       wg_vertex *vertex);

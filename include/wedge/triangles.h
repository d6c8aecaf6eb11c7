// Triangle counting: how many sets of three vertices are pairwise joined. Weights are ignored.
#pragma once

#include "wedge/order.h"
#include "wedge/released.h"

WG_BEGIN_API

// What a variant fills in. Its preparation is timed as WG_ORDER and the rest as WG_KERNEL.
typedef struct wg_triangles {
    uint64_t count;
    uint64_t *per_vertex; // the triangles at each vertex, if options.per_vertex asks for them
    wg_pool pool;
} wg_triangles;

extern const wg_kernel wg_triangles_kernel;

// The verifier: counts by a method that shares nothing with the variants. `per_vertex` is NULL, or
// zeroed room for each vertex's count.
wg_status wg_recount_triangles(const wg_graph *graph, uint64_t *count, uint64_t *per_vertex,
                               wg_error *error);

// The share of a vertex's pairs of neighbours that are joined; 0 with fewer than two neighbours.
double wg_local_clustering(const wg_graph *graph, const wg_triangles *answer, wg_vertex v);

// The mean of that over all vertices; NaN if there are none. Needs answer->per_vertex.
double wg_average_clustering(const wg_graph *graph, const wg_triangles *answer);

// The share of all paths of two edges that are closed; NaN if there are none.
double wg_transitivity(const wg_graph *graph, const wg_triangles *answer);

WG_END_API

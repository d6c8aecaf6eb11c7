// The edges among the first vertices by rank, as a triangular bit matrix. It is stored in columns
// of 512 bits, so that one column serves a long loop.
#pragma once

#include "variants/triangles/tuned/split.h"

typedef struct {
    uint32_t hub_count;
    wg_stripe **columns; // columns[c][h] exists for h ≥ 512·c
} wg_hub_matrix;

// Whether rows with this many entries, and pairs of them, are long enough for a matrix to beat
// probing. `options` may be NULL.
bool wg_has_dense_core(uint64_t pair_count, uint64_t edge_count, const wg_options *options);

// How many of the vertices are worth a row of bits.
uint32_t wg_choose_hub_count(uint64_t pair_count, wg_vertex vertex_count);

// If memory runs out it has no hubs, and the pool notes that.
wg_hub_matrix wg_new_hub_matrix(uint32_t hub_count, wg_pool *pool);

// A row lists a vertex's neighbours of lower rank, ascending.
void wg_set_hub_row(const wg_hub_matrix *matrix, wg_vertex hub, wg_list row);

// The triangles whose last vertex has this row, and whose middle one is a hub.
uint64_t wg_count_row_at_hubs(const wg_triangle_loops *loops, const wg_hub_matrix *matrix,
                              wg_list row);

// The same for the rows that start in the task.
uint64_t wg_count_at_hubs(const wg_split_graph *split, const wg_hub_matrix *matrix, size_t task);

wg_hub_matrix wg_build_hub_matrix(wg_split_graph *split, uint32_t hub_count);

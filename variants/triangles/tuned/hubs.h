// The edges among the first vertices by rank, as a triangular bit matrix. It is stored in columns
// of 512 bits, so that one column serves a long loop.
#pragma once

#include "variants/triangles/tuned/split.h"

typedef struct {
    uint32_t hub_count;
    wg_stripe **columns; // columns[c][h] exists for h ≥ 512·c
} wg_hub_matrix;

// Whether the rows are long enough for a matrix to beat probing.
bool wg_has_dense_core(const wg_split_graph *split);

// How many hubs are worth a row of bits.
uint32_t wg_choose_hub_count(const wg_split_graph *split, wg_isa isa);

// A lack of memory is noted in the split graph's pool.
wg_hub_matrix wg_build_hub_matrix(wg_split_graph *split, uint32_t hub_count);

// The triangles whose middle vertex is a hub and whose last vertex's row starts in the task.
uint64_t wg_count_at_hubs(const wg_split_graph *split, const wg_hub_matrix *matrix, size_t task);

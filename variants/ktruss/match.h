// Intersects two rows, and gives the edges that lead to each shared neighbour.
#pragma once

#include "wedge/graph.h"

typedef struct {
    wg_list heads;
    const uint32_t *edges;
} wg_edge_row;

// Returns how many there are. It may read a vector past the rows, and write one past the last edge.
typedef uint32_t wg_row_matcher(wg_edge_row a, wg_edge_row b, uint32_t *from_a, uint32_t *from_b);

wg_row_matcher wg_match_rows_scalar, wg_match_rows_avx2;
#define wg_match_rows_avx512 wg_match_rows_avx2

// Looks up each of a's neighbours in b, which must not be empty.
wg_row_matcher wg_match_by_search;

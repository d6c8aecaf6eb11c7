// The engine behind `binned`, `tiled` and `auto`.
#pragma once

#include "variants/pagerank/walk.h"

typedef enum { WG_BINS, WG_TILES, WG_BINS_OR_TILES } wg_layout;

extern const wg_parameter wg_momentum_parameter, wg_dense_tile_parameter, wg_tiles_from_parameter;

wg_status wg_iterate_ranks(const char *variant, wg_layout layout, const wg_graph *graph,
                           wg_run *run, wg_scores *answer);

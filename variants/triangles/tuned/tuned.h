// The engine behind `flat`, `middle-vertex`, `hub-matrix` and `auto`.
#pragma once

#include "variants/triangles/triangles.h"

// Counts at each triangle's middle vertex, through a bit matrix where that is among the first
// `hub_count` by rank.
wg_status wg_count_by_pivots(const wg_graph *graph, wg_run *run, uint32_t hub_count,
                             wg_triangles *answer);

// Fills in answer->per_vertex as well as the count.
wg_status wg_count_per_vertex(const wg_graph *graph, wg_run *run, wg_triangles *answer);

wg_status wg_count_flat(const wg_graph *graph, wg_run *run, wg_triangles *answer);

// The most hubs that are worth a row of bits at this level.
uint32_t wg_hub_limit(wg_isa isa);

uint32_t wg_choose_hubs(const wg_graph *graph, wg_isa isa);

// Whether the degrees are low and even enough that ranking would not pay.
bool wg_is_flat(const wg_graph *graph);

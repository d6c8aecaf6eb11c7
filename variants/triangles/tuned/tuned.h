// The engine behind `flat`, `word-masks`, `middle-vertex`, `hub-matrix` and `auto`.
#pragma once

#include "wedge/triangles.h"

typedef enum { WG_NO_HUBS, WG_HUBS, WG_HUBS_IF_DENSE } wg_hub_policy;

// Counts at each triangle's middle vertex, through a bit matrix where that is a hub. Unless the
// policy is WG_NO_HUBS, says in run->choice how many hubs it took.
wg_status wg_count_by_pivots(const wg_graph *graph, wg_run *run, wg_hub_policy policy,
                             wg_result *result);

// Fills in the column as well as the count.
wg_status wg_count_per_vertex(const wg_graph *graph, wg_run *run, wg_result *result);

// Gives up, with false, at a vertex that has more than `most_lower` neighbours before it.
bool wg_count_flat(const wg_graph *graph, wg_run *run, uint32_t most_lower, wg_result *result);

// Whether a sample of the edges would each read at most so many masks, on average, and those hold
// several neighbours each.
bool wg_has_short_masks(const wg_graph *graph, double most_words);

// Gives up, with WG_DECLINED and no message, once it has read that many for each edge of the graph.
wg_status wg_count_by_masks(const wg_graph *graph, wg_run *run, double most_words,
                            wg_result *result);

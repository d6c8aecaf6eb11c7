// A cycle goes up through the levels and comes down again. Before and after one, the input level
// holds the partition. A lack of memory is noted in that level's pool.
#pragma once

#include "variants/louvain/multilevel/level.h"

typedef struct {
    const wg_graph *graph;
    wg_run *run;
    wg_result *result;
    wg_search search;
    wg_level levels[WG_MAX_LEVELS];
    bool keeps_levels;
    bool all_alone;  // whether no vertex of the level in hand has company
    uint32_t top;    // the level in hand
    double deadline; // on wg_now's clock, after which no further round starts; 0 for none
} wg_hierarchy;

// Returns the gain, as a share of all weight.
double wg_run_cycle(wg_hierarchy *state, const wg_strategy *strategy);

// Thorough cycles of Leiden, each from the last one's partition, until so many in a row gain next
// to nothing.
void wg_iterate_leiden(wg_hierarchy *state, int most_idle_rounds, int most_rounds);

enum { WG_MOST_ROUNDS = 40 };

// A thorough cycle in which the groups that the input's `parent` labels start as single vertices.
// They must lie inside its communities, in which they start unless they are to be `alone`.
void wg_run_cycle_on_groups(wg_hierarchy *state, bool alone);

// The partition's modularity. Under CPM it is that objective, scaled and shifted.
double wg_rate_input(wg_hierarchy *state);

// For a search's `swept`, with the hierarchy as its context.
void wg_trace_hierarchy(void *context, uint64_t moves);

void wg_copy_labels(wg_vertex *to, const wg_vertex *from, const wg_level *level);

// Recombines partitions until the deadline, starting from the input's, and leaves the best there.
void wg_evolve(wg_hierarchy *state);

// The part of a graph that one process computes on, with its vertices numbered as slots: its own
// first, in the order of their places, and then the ghosts, their neighbours on other ranks.
#pragma once

#include "common/ranks/share.h"
#include "wedge/run.h"

typedef struct {
    wg_graph rows; // of its own vertices; in_offsets is NULL if they cannot pull
    wg_vertex slot_count;
    const wg_vertex *ghost_places; // ascending
    wg_partition places;           // among the ranks, or in one process among the threads
    wg_vertex first_place;
    wg_partition workers; // the run of slots that each thread owns
    uint64_t edge_count;  // of the whole graph
    wg_ranks *ranks;      // NULL in one process
    wg_pool pool;
} wg_local_graph;

// The whole graph. Its rows are copied only if the partitioner moves vertices, and then those into
// the vertices only if it `pulls`. Free the pool whatever this returns.
wg_status wg_take_graph(const wg_graph *graph, bool pulls, wg_run *run, wg_local_graph *local);

// This rank's part of the graph whose shares the ranks have read. The share's arcs are used up.
wg_status wg_take_share(wg_share *share, wg_run *run, wg_local_graph *local);

// Adds the partition's cut and balance to the run's figures.
void wg_report_partition(wg_run *run, wg_partition_quality quality, uint64_t edge_count);

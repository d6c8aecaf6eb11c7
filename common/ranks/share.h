// A rank's share of a file, with the vertices numbered as one process would number them.
#pragma once

#include "wedge/arcs.h"
#include "wedge/partition.h"
#include "wedge/ranks.h"

typedef struct {
    wg_arcs arcs; // this rank's; their ends are vertices, and id_limit counts those of all ranks
    bool weighted;
    // Each rank keeps the ids and names of one range of the vertices, in a graph without rows.
    wg_partition id_ranges;
    wg_graph kept;
} wg_share;

// For a variant that finds options.ranks to be NULL.
static inline wg_status wg_no_ranks(wg_error *error) {
    return wg_fail(error, WG_BAD_INPUT, "this needs options.ranks; see wg_ranks_start");
}

// Uses run->options.ranks. Of several faults, all ranks report the first in the file.
wg_status wg_read_share(const char *path, wg_run *run, wg_share *share);

// Gives rank 0's graph the ids and names of all vertices.
wg_status wg_gather_ids(wg_ranks *ranks, const wg_share *share, wg_graph *graph, wg_error *error);

void wg_share_free(wg_share *share);

// Sends each arc to the rank that `owners` has for its `from`, and frees it here. With `both_ways`
// its reverse goes too. What this rank gets is added to `received`.
wg_status wg_distribute_arcs(wg_ranks *ranks, wg_arcs *arcs, bool both_ways, bool weighted,
                             const wg_partition *owners, wg_arcs *received, wg_error *error);

// `own` has an item for each of this rank's vertices under one partition. Fills `moved` with those
// of its vertices under another.
wg_status wg_move_items(wg_ranks *ranks, const wg_partition *from, const void *own,
                        const wg_partition *to, void *moved, size_t size, wg_error *error);

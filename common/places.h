// Partitions from the inside: between vertices, places and parts, for inner loops.
#pragma once

#include "common/random.h"
#include "wedge/partition.h"

// The last part that starts at or before the place.
static inline uint32_t wg_part_at(const wg_partition *partition, wg_vertex place) {
    return wg_count_below((wg_list){partition->starts + 1, partition->part_count}, place + 1);
}

// A hash partition takes the vertices in groups of one for each part, and turns each group round by
// a hash of its number. That cuts like any hash, balances exactly and can be undone without a
// table.
static inline uint32_t wg_turn_of(const wg_partition *partition, wg_vertex group) {
    return (uint32_t)((wg_mix(group + WG_GOLDEN) >> 32) * partition->part_count >> 32);
}

static inline uint32_t wg_hashed_part(const wg_partition *partition, wg_vertex v) {
    uint32_t parts = partition->part_count;
    uint32_t turned = v % parts + wg_turn_of(partition, v / parts);
    return turned >= parts ? turned - parts : turned;
}

static inline wg_vertex wg_place_of(const wg_partition *partition, wg_vertex v) {
    if (partition->kind != WG_BY_HASH)
        return v;
    return partition->starts[wg_hashed_part(partition, v)] + v / partition->part_count;
}

static inline wg_vertex wg_vertex_at(const wg_partition *partition, wg_vertex place) {
    if (partition->kind != WG_BY_HASH)
        return place;
    uint32_t part = wg_part_at(partition, place);
    return wg_part_member(partition, part, place - partition->starts[part]);
}

// By hash or into even ranges; any other kind gets those too, for the caller to move.
wg_partition wg_partition_evenly(wg_vertex vertex_count, wg_partitioner kind, uint32_t part_count,
                                 wg_pool *pool);

// Moves the starts so that the parts have even shares of the edges. The vertices come in `count`
// runs of 2^shift, and offsets[r] edges lie before run r.
void wg_balance_by_edges(wg_partition *partition, const uint64_t *offsets, uint64_t count,
                         unsigned shift);

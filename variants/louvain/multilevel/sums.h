// The weights that one group's edges take to each other group, in the order in which those are met.
#pragma once

#include "variants/louvain/multilevel/level.h"

// One thread's. A float would stop counting at 2^24.
typedef struct {
    wg_vertex *touched; // the groups whose sum is not 0
    uint32_t size;
    double *sums; // by group; with a table, beside `touched`
    // Where wg_affords_arrays says no: 2^bits slots, of which up to half hold a place in `touched`,
    // plus 1.
    uint32_t *table;
    unsigned bits;
    wg_pool pool;
} wg_group_sums;

// A lack of memory is noted in their pool, and loses edges.
wg_group_sums wg_new_group_sums(wg_vertex group_count);

// `weights` may be NULL.
void wg_add_to_groups(wg_group_sums *sums, wg_list groups, const float *weights);

// Writes the groups and their sums, and starts anew.
void wg_take_group_sums(wg_group_sums *sums, wg_vertex *groups, float *weights);

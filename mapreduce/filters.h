// The mappers, combiners and reducers. docs/scaling-out.md gives their records and their order.
#pragma once

#include "mapreduce/records.h"
#include "wedge/arcs.h"
#include "wedge/run.h"

enum { MOST_COLOURS = 1024 };

typedef struct {
    const char *table; // the file that `index` writes
    uint32_t colours;
    wg_edge_rule edges;
} settings;

typedef void filter(const settings *given);

filter map_degrees, sum_values, map_ranks, reduce_ranks, write_table;
filter map_orient, reduce_orient, map_intersect, reduce_intersect;
filter map_parts, reduce_parts;

// Reads edges from standard input: two ids of any length between blanks, and perhaps more columns.
// Lines that start with # or % are comments. Starts as {0}.
typedef struct {
    records in;
    // The ids of some arcs, each one's tail and then its head.
    wg_span ids[256];
    size_t id_count;
    char *text;
    size_t room;
    bool ended;
} edge_batch;

// False once there are no more.
bool next_edges(edge_batch *batch);

typedef struct rank_table rank_table;

const rank_table *open_table(const char *path);

// Gives the ranks of the batch's ids.
void look_up_ranks(const rank_table *table, const edge_batch *batch, wg_arc *arcs);

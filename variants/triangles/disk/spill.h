// The file's arcs on disk as they were read, in a series of records for each lane.
#pragma once

#include "common/read/pieces.h"
#include "variants/triangles/disk/scratch.h"

// A record's header. It is followed by its arcs, and then by their upper halves if it has those. Or
// it holds the names that the records after it refer to, each ending in NUL.
typedef struct {
    uint64_t name_bytes; // 0 for arcs
    uint32_t count;
    uint32_t has_high;
} wg_record;

typedef struct {
    wg_disk_job *job;
    wg_scratch *files;
    wg_pieces pieces;
    uint64_t arc_count; // with a self-loop for each lone vertex
    uint64_t id_limit;
    bool named;
    uint64_t input_bytes, piece_count;
} wg_spill;

// The files belong to the pool, and are to be closed whatever happens.
void wg_spill_file(const char *path, wg_disk_job *job, wg_pool *pool, wg_spill *spill);

// If the ids are names or sparse, replaces them by small numbers.
void wg_renumber_spill(wg_spill *spill);

// One lane's records in turn. Starts as {spill, lane, room for WG_BLOCK_ARCS arcs}.
typedef struct {
    const wg_spill *spill;
    int lane;
    wg_arc *arcs;
    wg_record record;
    uint64_t body, next; // where its arcs or names lie, and the next record
} wg_record_reader;

// Reads the next record, with its arcs. False at the end, or after a failure.
bool wg_next_record(wg_record_reader *reader, const char *stage);

// Writes those arcs back.
void wg_rewrite_record(const wg_record_reader *reader);

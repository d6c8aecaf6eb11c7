// Filed arcs on disk, in buckets of adjacent rows. Each lane writes its part of a bucket as a chain
// of chunks, each pointing at the one before.
#pragma once

#include "variants/triangles/blocks/ranking.h"
#include "variants/triangles/disk/spill.h"

enum { WG_CHUNK_ARCS = 4095 };

typedef struct {
    uint32_t count;
    uint32_t before; // that chunk's number in the file, from 1; 0 for none
    wg_arc arcs[WG_CHUNK_ARCS];
} wg_chunk;

typedef struct {
    wg_vertex row_count;
    size_t count;
    wg_vertex *first_rows; // of each bucket, and the end
    uint32_t *last_chunks; // for each lane and bucket
    wg_scratch *files;
} wg_row_buckets;

// Ranks the vertices, and files the arcs by their ranks. The spill's files are used up. The
// buckets belong to the pool, and their files are to be closed whatever happens.
void wg_fill_buckets(wg_spill *spill, wg_pool *pool, wg_row_buckets *buckets);

// One bucket's chunks in turn. Starts as {job, buckets, bucket, room for a chunk}.
typedef struct {
    wg_disk_job *job;
    const wg_row_buckets *buckets;
    size_t bucket;
    wg_chunk *chunk;
    size_t lanes_begun;
    uint32_t next;
} wg_chunk_reader;

// False at the end, or after a failure.
bool wg_next_chunk(wg_chunk_reader *reader);

// A file's lines as a reader leaves them: directed, with self-loops and repeats. They lie in
// blocks, so that threads write them without knowing how many come before.
#pragma once

#include "wedge/graph.h"

WG_BEGIN_API

typedef struct {
    uint32_t from, to;
} wg_arc;

// A block and a copy of it fit in a 2 MB cache.
enum { WG_BLOCK_ARCS = 1 << 17 };

typedef struct {
    wg_arc *arcs;
    wg_arc *high;    // while reading, the upper halves of the ids; NULL if all are 0
    double *weights; // NULL if no line of the block has one; then each weighs 1
    uint32_t count;
    bool numbered;  // while reading: its ids have been replaced by a table's numbers
    bool lone;      // while reading: the block declares vertices, each as an arc to itself
    uint64_t place; // blocks are sorted by this into the order of the file
} wg_arc_block;

typedef struct {
    wg_arc_block *blocks;
    size_t block_count, block_room;
    uint64_t count;
    uint64_t weight_count; // arcs that came with a weight
    uint64_t id_limit;     // every end is below this, but not every such number need appear
    uint64_t *ids;         // the file's id for each end, ascending; NULL if the end is the id
    wg_names names;        // for each end, if the ids are text; `ids` then holds their hashes
    bool *declared;        // for each end, whether it is a vertex even without an arc; may be NULL
    bool undirected;       // each arc stands for both directions
    bool doubled;          // the undirected edges among its arcs became two arcs each
    wg_pool pool;          // of the blocks
    wg_pool id_pool;
} wg_arcs;

static inline uint64_t wg_arcs_id(const wg_arcs *arcs, uint32_t end) {
    return arcs->ids ? arcs->ids[end] : end;
}

// While reading: the file's id of one of a block's ends, of which each arc has two.
static inline uint64_t wg_block_id(const wg_arc_block *arcs, size_t end) {
    uint64_t high = arcs->high ? (&arcs->high->from)[end] : 0;
    return high << 32 | (&arcs->arcs->from)[end];
}

static inline double wg_block_weight(const wg_arc_block *arcs, uint32_t index) {
    return arcs->weights ? arcs->weights[index] : 1;
}

// Gives the system the pages of a block that is no longer needed, ahead of the others.
void wg_block_release(wg_arc_block *block);

// Frees the arcs themselves and keeps the counts and ids.
void wg_arcs_drop_blocks(wg_arcs *arcs);

void wg_arcs_free(wg_arcs *arcs);

// Room that a writer has reserved for one column of its coming blocks.
typedef struct {
    char *next, *end;
} wg_slab;

// Appends blocks to a wg_arcs. Each thread has its own, which starts as {.target = arcs}.
// The functions that return bool give false when memory runs out.
typedef struct {
    wg_arcs *target;
    uint64_t place; // of the next block
    bool lone;      // of its blocks
    wg_arc_block block;
    uint32_t weight_count;
    wg_slab arcs, high, weights;
} wg_arc_writer;

// Makes sure that `block` has room for `count` more arcs, which the caller may then write there.
bool wg_writer_reserve(wg_arc_writer *writer, uint32_t count);

// Takes in the `count` arcs that the caller wrote behind the block's last.
void wg_writer_commit(wg_arc_writer *writer, uint32_t count);

// The same for arcs whose weights it wrote as well, which needs a block that has weights.
void wg_writer_commit_weighted(wg_arc_writer *writer, uint32_t count);

// `weight` may be NULL.
bool wg_writer_add(wg_arc_writer *writer, uint64_t from, uint64_t to, const double *weight);

// Hands the open block to the target.
bool wg_writer_flush(wg_arc_writer *writer);

WG_END_API

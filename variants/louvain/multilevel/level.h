// One level's graph and partition, and the steps that work on it. A lack of memory in any step is
// noted in the level's pool.
//
// Degrees and volumes are integers: edges of an unweighted graph count 1, and weights are scaled so
// that all degrees add up to 2^60. Threads can then add to a volume with one instruction, and a sum
// does not depend on its order. Edge weights are floats in the same unit; they only steer the
// moves. Under CPM every vertex of the input has the same "degree", so that a volume is a size.
#pragma once

#include "common/bits.h"
#include "common/random.h"
#include "common/tasks.h"
#include "variants/louvain/multilevel/multilevel.h"

// For arrays that threads read and write at once by design: a stale value only makes a move a
// little less wise. Relaxed atomics say so at no cost.
#define WG_PEEK(place) __atomic_load_n(&(place), __ATOMIC_RELAXED)
#define WG_POKE(place, value) __atomic_store_n(&(place), value, __ATOMIC_RELAXED)

typedef struct {
    wg_vertex vertex_count;
    uint64_t entry_count;
    uint32_t longest_row;
    const uint64_t *starts, *ends; // of the rows, which may lie in any order
    const wg_vertex *neighbours;
    const float *weights; // NULL if all are 1
    const int64_t *degrees;

    wg_vertex *community; // labels below vertex_count
    int64_t *volumes;     // by label; NULL while the level waits for those above it
    wg_vertex *parent;    // each vertex's vertex in the next level
    wg_pool pool;
} wg_level;

// What the steps share.
typedef struct {
    double total_volume, per_volume; // the second is resolution / total_volume
    double beta; // the randomness of refinement, as a weight; 0 takes the best part
    wg_isa isa;
    bool synchronous;
    bool thorough; // take no short cut, and vary the order of the vertices at the cost of locality
    uint64_t cheap_entries;
    wg_random random;
    wg_run *run; // if it is cancelled, the level's pool fails, which ends every step
    // Called after each sweep; may be NULL.
    void (*swept)(void *context, uint64_t moves);
    void *context;
} wg_search;

// Small levels are worked on one thread, where moves see each other at once.
static inline bool wg_is_small(const wg_level *level) {
    return level->vertex_count < 512 || level->entry_count < 1 << 14;
}

// It is not worth waking this many threads for. That changes no result of a synchronous search.
static inline bool wg_is_slight(const wg_level *level) {
    return wg_is_small(level) ||
           level->entry_count < wg_min(wg_team_cost() * wg_team_cost() << 10, WG_SHARED_WHEN_BUSY);
}

// Whether each thread may have an array with an item for each of so many vertices. Otherwise it
// takes a hash table, which is slower, and gives the same sums.
static inline bool wg_affords_arrays(wg_vertex vertex_count) {
    enum { FEW_THREADS = 4, FEW_VERTICES = 1 << 9 };
    return omp_get_max_threads() <= FEW_THREADS || vertex_count <= FEW_VERTICES;
}

// The slot of a table of 2^bits at which the search for a label starts.
static inline uint32_t wg_first_slot(wg_vertex label, unsigned bits) {
    const uint32_t golden = 0x9e3779b1;
    return label * golden >> (32 - bits);
}

// Its sweeps are a small part of the whole, so nothing is saved by cutting corners.
static inline bool wg_is_cheap(const wg_level *level, const wg_search *search) {
    return level->entry_count < search->cheap_entries;
}

// Its rows would fill under half a vector.
static inline bool wg_is_sparse(const wg_level *level) {
    return level->entry_count < 7 * (uint64_t)level->vertex_count;
}

// The input as a level, with every vertex alone. Sets the search's volumes.
wg_level wg_first_level(const wg_graph *graph, const wg_options *options, wg_search *search);

// Puts every vertex in a community of its own.
void wg_leave_alone(wg_level *level);

// Works out `volumes` from `community`, in a new array.
void wg_sum_volumes(wg_level *level);

// Moves vertices to the neighbouring community that gains most, and returns the gain in modularity.
// `all_alone` says that no vertex has company yet.
double wg_move_vertices(wg_level *level, wg_search *search, wg_sweep_limit limit, bool all_alone);

// Sets `parent` to labels of connected parts of the communities.
void wg_refine(wg_level *level, wg_search *search);

// The level whose vertices are the `count` values of `parent`. Its partition is left to the caller.
wg_level wg_aggregate(wg_level *level, wg_vertex count, const wg_search *search);

// Gives each connected part of a community a label of its own. Only for the first level.
void wg_split_disconnected(wg_level *level);

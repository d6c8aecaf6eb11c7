// Finds the best community for one vertex.
#pragma once

#include "variants/louvain/multilevel/loops.h"

// One thread's means of choosing.
typedef struct {
    _Alignas(WG_CACHE_LINE) const wg_level *level;
    const wg_move_loops *loops;
    double per_volume, beta;
    uint64_t salt; // of its random choices
    wg_links links;
    uint64_t room; // of those; it grows with the rows that the thread meets
    wg_pool *pool;
    bool take_heaviest; // content with the heaviest label if that gains at all
} wg_chooser;

// One for each thread that will work on the level. A lack of memory is noted in the pool.
wg_chooser *wg_choosers_new(const wg_level *level, const wg_search *search, wg_pool *pool);

// The gain is over staying, as a weight, and 0 if the vertex stays.
wg_choice wg_choose_community(wg_chooser *chooser, wg_vertex v);

// The same among the `parts` of v's own community, for a vertex that is alone in its part.
wg_choice wg_choose_part(wg_chooser *chooser, wg_vertex v, const wg_vertex *parts,
                         const int64_t *part_volumes);

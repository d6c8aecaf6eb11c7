// A breadth-first search that goes a level at a time, in either direction (Beamer, Asanović and
// Patterson, 2012). Its queue ends up with the vertices in the order of their levels.
#pragma once

#include "common/frontier.h"

typedef struct {
    wg_rows along, against;
    wg_vertex vertex_count;
    uint32_t *visited; // as bits
    uint32_t *marks;   // bitmaps for the threads of a dense step, all clear between steps
    int bitmap_count;
    uint32_t *slice_counts; // of what each thread lists of them
    wg_queue queue;
    uint32_t level_start; // in the queue
    uint32_t depth;       // of the current level
    uint32_t *hops;     // NULL, or all WG_UNREACHED at the start; each vertex found gets its depth
    wg_vertex *parents; // NULL, or with `hops`: each vertex found gets one of the level before
    uint32_t unmarked;  // at the queue's end: those that thin levels have noted only in `hops`
    bool sorted;        // whether the current level is known to be in rising order
} wg_search;

// A lack of memory is noted in the pool. With `backward` it follows the arcs from head to tail.
wg_search wg_new_search(const wg_graph *graph, bool backward, wg_pool *pool);

// Forgets any search before.
void wg_start_search(wg_search *search, wg_vertex source);

// It is empty once the search has ended.
static inline wg_list wg_current_level(const wg_search *search) {
    return wg_queue_from(&search->queue, search->level_start);
}

// Each of the three steps finds the next level. `arcs` is the current one's wg_estimate_arcs.
void wg_step_top_down(wg_search *search, uint64_t arcs);

// Each vertex that has not been visited looks for a neighbour that has.
void wg_step_bottom_up(wg_search *search);

// Below this many vertices, a level costs less than the batches of wg_advance take to set up.
enum { WG_THIN_LEVEL = 32 };

// Goes on from level to level in the textbook's way, for as long as they are thin or regular, and
// returns how many it took. Without `hops`, `starts[d]`, unless that is NULL, gets the place of
// level d in the queue.
uint32_t wg_walk_thin_levels(wg_search *search, uint32_t *starts);

// Tries the bottom-up step on a sample, and takes the cheaper. Returns whether that was bottom-up.
bool wg_step_cheaply(wg_search *search);

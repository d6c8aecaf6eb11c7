// Delta-stepping (Meyer and Sanders, 2003), the engine behind `delta-stepping` and `auto`.
//
// On a dense graph of short paths, most vertices lie within a narrow band of distances, and most of
// the time goes to fetching their rows. But an arc that is heavier than the band is wide cannot end
// inside it. So the light arcs are copied out in one pass, the band is crossed on those alone, and
// the few vertices beyond it then pull over all their arcs (after Chakaravarthy et al., 2014).
#pragma once

#include "variants/sssp/tuned/buckets.h"
#include "wedge/scores.h"

extern const wg_parameter wg_delta_parameter, wg_step_work_parameter, wg_light_arcs_parameter;

// `light_arcs` is how many arcs of an average vertex count as light; 0 for none.
wg_status wg_step_by_delta(double light_arcs, const wg_graph *graph, wg_run *run,
                           wg_result *result);

typedef struct __attribute__((packed, aligned(4))) {
    double weight;
    wg_vertex head;
} wg_light_arc;

typedef struct {
    double limit;       // arcs below this weight are light
    uint64_t *rows;     // each vertex's first, and above WG_ROW_SHIFT their number
    wg_light_arc *arcs; // NULL until they are copied out
    uint64_t claimed;
} wg_light_graph;

enum { WG_ROW_SHIFT = 38, WG_BATCH = 512 };

// One thread's part.
typedef struct {
    _Alignas(WG_CACHE_LINE) wg_chunk *offered; // to all threads, in this step
    _Alignas(WG_CACHE_LINE) uint64_t first_bucket, work, offered_count;
    bool stopped, too_busy;
    uint64_t end;   // the first bucket after the step
    bool light;     // whether the step follows only light arcs
    wg_chunk *near; // brought within the step, and still to relax
    wg_buckets open;
} wg_searcher;

typedef struct {
    wg_graph graph;
    double *distances;
    wg_vertex *parents; // or NULL; some are left for wg_search_with_parents to find
    wg_light_graph light;
    bool shared; // whether several threads write distances
} wg_search_state;

static inline double wg_distance_of(const double *distances, wg_vertex v) {
    double distance;
    __atomic_load(&distances[v], &distance, __ATOMIC_RELAXED);
    return distance;
}

// Relaxes the arcs of a chunk's vertices that are not stale, and keeps the chunk for further use.
void wg_relax_chunk(const wg_search_state *all, wg_searcher *own, wg_chunk *chunk);

// Fewer open vertices than this are relaxed in the order of their distances, one at a time.
enum { WG_THIN_FRONT = 24 };

// For such a chunk. It follows up what comes within the step, for as long as the front stays thin.
void wg_relax_in_order(const wg_search_state *all, wg_searcher *own, wg_chunk *chunk);

// Every thread calls these. The first fills in all->light, whose arrays must have been taken.
void wg_copy_light_arcs(wg_search_state *all);
void wg_pull_beyond(const wg_search_state *all, wg_searcher *own, uint64_t bucket);

// How many entries all->light.arcs needs. Only those that are written take memory.
uint64_t wg_light_room(const wg_graph *graph, int threads);

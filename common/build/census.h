// What every builder learns about the arcs' ends before it can lay out the graph.
#pragma once

#include "wedge/arcs.h"

enum {
    WG_END_SEEN = 1, // it is a vertex even with no edge
    WG_END_LOOP = 2, // it has a self-loop
};

// Each array has arcs->id_limit entries.
typedef struct {
    uint32_t *degrees; // in the clean graph
    uint8_t *flags;
    double *loops; // summed weights; NULL if the arcs have none
} wg_census;

wg_census wg_census_new(const wg_arcs *arcs, wg_pool *pool);

// Threads may call these at once, if the self-loops of an end all go to one of them.
static inline void wg_census_flag(const wg_census *census, uint32_t end, uint8_t flag) {
    if (!(__atomic_load_n(&census->flags[end], __ATOMIC_RELAXED) & flag))
        __atomic_fetch_or(&census->flags[end], flag, __ATOMIC_RELAXED);
}

static inline void wg_census_loop(const wg_census *census, uint32_t end, double weight) {
    wg_census_flag(census, end, WG_END_LOOP);
    if (census->loops)
        census->loops[end] += weight;
}

// Numbers the ends that appear, and fills in the graph but for `neighbours` and `weights`, which
// are allocated. Afterwards census->degrees holds the vertex of each end instead.
wg_status wg_lay_out(const wg_census *census, const wg_arcs *arcs, wg_graph *graph,
                     wg_error *error);

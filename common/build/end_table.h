// What every builder learns about the arcs' ends before it can lay out the graph.
#pragma once

#include "wedge/arcs.h"
#include "wedge/run.h"

enum {
    WG_END_SEEN = 1, // it is a vertex even with no edge
    WG_END_LOOP = 2, // it has a self-loop
};

// How arcs become edges, from the options and the file together.
typedef struct {
    bool directed;
    bool mutual_only;
    bool lightest; // of repeated weights; otherwise their sum
} wg_joining;

static inline wg_joining wg_joining_for(const wg_arcs *arcs, const wg_options *options) {
    return (wg_joining){
        .directed = options->directed && !arcs->undirected,
        .mutual_only = options->edges == WG_EDGES_AND && !options->directed && !arcs->undirected,
        .lightest = options->directed && !options->follow_weights,
    };
}

static inline double wg_join_weights(wg_joining rule, double a, double b) {
    return !rule.lightest ? a + b : a < b ? a : b;
}

// Each array has arcs->id_limit entries.
typedef struct {
    wg_joining rule;
    uint32_t *degrees;    // in the clean graph
    uint32_t *in_degrees; // the same array unless the graph is directed
    uint8_t *flags;
    double *loops; // NULL if the arcs have no weights
} wg_end_table;

wg_end_table wg_end_table_new(const wg_arcs *arcs, const wg_options *options, wg_pool *pool);

// Threads may call these at once, if the self-loops of an end all go to one of them. Returns
// whether the flag was set before.
static inline bool wg_flag_end(const wg_end_table *end_table, uint32_t end, uint8_t flag) {
    return __atomic_load_n(&end_table->flags[end], __ATOMIC_RELAXED) & flag ||
           __atomic_fetch_or(&end_table->flags[end], flag, __ATOMIC_RELAXED) & flag;
}

static inline void wg_note_loop(const wg_end_table *end_table, uint32_t end, double weight) {
    bool repeated = wg_flag_end(end_table, end, WG_END_LOOP);
    if (end_table->loops)
        end_table->loops[end] =
            repeated ? wg_join_weights(end_table->rule, end_table->loops[end], weight) : weight;
}

// Numbers the ends that appear, and fills in the graph but for its neighbours and weights, which
// are allocated. Afterwards end_table->degrees holds the vertex of each end instead.
wg_status wg_lay_out(const wg_end_table *end_table, const wg_arcs *arcs, wg_graph *graph,
                     wg_error *error);

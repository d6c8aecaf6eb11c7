// A union-find forest that threads may change at once. A parent is never above its child, so no
// cycle can form, and each root is the lowest vertex of its tree.
#pragma once

#include "common/relaxed.h"
#include "variants/components/components.h"

extern const wg_variant wg_components_sliced;

// It halves the path on its way.
static inline wg_vertex wg_find_root(wg_vertex *parents, wg_vertex v) {
    for (;;) {
        wg_vertex parent = WG_LOAD(parents[v]);
        wg_vertex above = WG_LOAD(parents[parent]);
        if (parent == above)
            return parent;
        WG_STORE(parents[v], above);
        v = above;
    }
}

static inline void wg_unite(wg_vertex *parents, wg_vertex u, wg_vertex v) {
    while ((u = wg_find_root(parents, u)) != (v = wg_find_root(parents, v))) {
        wg_vertex high = u > v ? u : v;
        if (__atomic_compare_exchange_n(&parents[high], &high, u ^ v ^ high, false,
                                        __ATOMIC_RELAXED, __ATOMIC_RELAXED))
            return;
    }
}

// Each vertex becomes a tree of its own.
void wg_start_forest(wg_vertex *parents, wg_vertex count);

// Points each vertex at its root.
void wg_flatten(wg_vertex *parents, wg_vertex count);

// The root that most of a sample of the vertices have, in a flat forest, and their share.
wg_vertex wg_sample_giant(const wg_vertex *parents, wg_vertex count, double *share);

// Unites each vertex with its neighbours, but for those whose parent is `giant`, and flattens the
// forest. An edge between the giant and another vertex is met from the other's side.
void wg_unite_outside(const wg_graph *graph, wg_vertex giant, wg_run *run, wg_vertex *parents);

// Splitting a community whose parts have no edge between them never lowers modularity. The parts
// are found with a lock-free union-find forest, in which a root only ever links to a lower one.
#include "variants/louvain/multilevel/level.h"

enum { LOOKAHEAD = 32 };

static wg_vertex root_of(wg_vertex *links, wg_vertex v) {
    for (wg_vertex up; (up = WG_PEEK(links[v])) != v; v = up) {
        wg_vertex higher = WG_PEEK(links[up]);
        if (higher != up)
            WG_POKE(links[v], higher);
    }
    return v;
}

// Returns the root of the joined tree.
static wg_vertex unite(wg_vertex *links, wg_vertex a, wg_vertex b) {
    for (;;) {
        a = root_of(links, a);
        b = root_of(links, b);
        wg_vertex low = a < b ? a : b;
        wg_vertex high = a ^ b ^ low;
        if (a == b || __atomic_compare_exchange_n(&links[high], &high, low, false, __ATOMIC_RELAXED,
                                                  __ATOMIC_RELAXED))
            return low;
    }
}

// The input's rows ascend, and each edge needs only one visit.
static void link_to_lower(const wg_level *level, wg_vertex *links, wg_vertex v) {
    const wg_vertex *community = level->community;
    const wg_vertex *neighbours = level->neighbours;
    wg_vertex root = v;
    for (uint64_t e = level->starts[v], end = level->ends[v]; e < end && neighbours[e] < v; e++) {
        __builtin_prefetch(&community[neighbours[e + LOOKAHEAD]]);
        wg_vertex u = neighbours[e];
        // Going through v itself for an outer edge spares a branch that would be mispredicted.
        wg_vertex inner = community[u] == community[v] ? u : root;
        if (inner != root && WG_PEEK(links[inner]) != root)
            root = unite(links, root, u);
    }
}

void wg_split_disconnected(wg_level *level) {
    wg_vertex *links = level->parent;
#pragma omp parallel if (!wg_is_slight(level))
    {
#pragma omp for schedule(static)
        for (wg_vertex v = 0; v < level->vertex_count; v++)
            links[v] = v;
#pragma omp for schedule(dynamic, 2048)
        for (wg_vertex v = 0; v < level->vertex_count; v++)
            link_to_lower(level, links, v);
#pragma omp for schedule(static) nowait
        for (wg_vertex v = 0; v < level->vertex_count; v++)
            level->community[v] = root_of(links, v);
    }
}

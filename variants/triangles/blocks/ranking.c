#include "variants/triangles/blocks/ranking.h"

#include "common/bits.h"

// Ends between asking for a degree's cache line and raising it; within an array's padding.
enum { LOOKAHEAD = 48 };

// A class for each doubling, and from 64 on four, since the order matters most among the hubs.
static inline unsigned class_of(uint32_t degree) {
    unsigned width = wg_bit_width(degree);
    return 4 * width + (width > 6 ? degree >> (width - 3) & 3 : 0) - (width == 32 ? 4 : 0);
}

void wg_add_degrees(wg_window degrees, const wg_arc *arcs, size_t count, uint32_t most,
                    bool shared) {
    const uint32_t *ends = &arcs->from;
    for (size_t i = 0; i < 2 * count; i++) {
        __builtin_prefetch(degrees.of + wg_min(ends[i + LOOKAHEAD] - degrees.first, degrees.count),
                           1, 2);
        uint32_t at = ends[i] - degrees.first;
        if (at >= degrees.count)
            continue;
        if (!shared)
            degrees.of[at] += degrees.of[at] < most;
        else if (__atomic_load_n(&degrees.of[at], __ATOMIC_RELAXED) < most)
            __atomic_fetch_add(&degrees.of[at], 1, __ATOMIC_RELAXED);
    }
}

void wg_add_to_classes(wg_degree_classes *classes, wg_window degrees) {
    for (wg_vertex i = 0; i < degrees.count; i++) {
        classes->vertices[class_of(degrees.of[i])]++;
        classes->degrees[class_of(degrees.of[i])] += degrees.of[i];
    }
}

wg_vertex wg_start_ranks(wg_degree_classes *classes) {
    wg_vertex rank = 0;
    for (int level = WG_DEGREE_CLASSES - 1; level >= 0; level--) {
        classes->next_rank[level] = rank;
        rank += (wg_vertex)classes->vertices[level];
    }
    return classes->next_rank[0];
}

void wg_rank_window(wg_degree_classes *classes, wg_window degrees) {
    for (wg_vertex i = 0; i < degrees.count; i++)
        degrees.of[i] = classes->next_rank[class_of(degrees.of[i])]++;
}

// Ranks vertices by classes of degree, highest first, and inside a class in their own order. That
// needs no sort, keeps the file's locality, and can be done a window of the vertices at a time. A
// degree counts repeated arcs too, since any order gives the right count.
#pragma once

#include "wedge/arcs.h"

enum { WG_DEGREE_CLASSES = 128 };

typedef struct {
    uint64_t vertices[WG_DEGREE_CLASSES];
    uint64_t degrees[WG_DEGREE_CLASSES]; // summed
    wg_vertex next_rank[WG_DEGREE_CLASSES];
} wg_degree_classes;

// The degrees, and later the ranks, of the vertices from `first` on.
typedef struct {
    uint32_t *of;
    wg_vertex first, count;
} wg_window;

// Adds the arcs' ends that lie in the window. A degree stops growing at `most`, which is below
// 2^31. With `shared`, threads may call it at once.
void wg_add_degrees(wg_window degrees, const wg_arc *arcs, size_t count, uint32_t most,
                    bool shared);

void wg_add_to_classes(wg_degree_classes *classes, wg_window degrees);

// Call this once all windows have been added. Returns how many vertices have a degree.
wg_vertex wg_start_ranks(wg_degree_classes *classes);

// Replaces degrees by ranks, for one window after another.
void wg_rank_window(wg_degree_classes *classes, wg_window degrees);

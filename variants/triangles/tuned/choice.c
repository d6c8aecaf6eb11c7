// The rules by which `auto` chooses. Each threshold is where the harness shows the variants cross.
#include <math.h>

#include "common/bits.h"
#include "variants/triangles/tuned/loops.h"
#include "variants/triangles/tuned/tuned.h"

uint32_t wg_hub_limit(wg_isa isa) {
    // 8,192 hubs take 4 MB, of which the half that is used most fits an L2 cache. AVX2 has no
    // vector population count, so its probe catches up sooner.
    return isa == WG_AVX2 ? 4096 : 8192;
}

uint32_t wg_choose_hubs(const wg_graph *graph, wg_isa isa) {
    // The matrix then has about as many bytes as the graph has edges, and is cheap to clear.
    uint64_t hubs = (uint64_t)(3 * sqrt((double)graph->edge_count));
    return (uint32_t)wg_min(wg_divide_up(hubs, WG_STRIPE_BITS) * WG_STRIPE_BITS, wg_hub_limit(isa));
}

bool wg_is_flat(const wg_graph *graph) {
    // The mean degree at the end of an edge, up to which most vertices have few lower neighbours.
    const uint64_t limit = 8;
    uint64_t ends = 2 * graph->edge_count;
    if (ends > limit * graph->vertex_count)
        return false;
    uint64_t squares = 0;
#pragma omp parallel for schedule(static) reduction(+ : squares)
    for (size_t v = 0; v < graph->vertex_count; v++) {
        // The cap keeps the sum from overflowing.
        uint32_t degree = (uint32_t)wg_min(graph->offsets[v + 1] - graph->offsets[v], 1 << 22);
        squares += (uint64_t)degree * degree;
    }
    return squares <= limit * ends;
}

#include "common/avx512.h"
#include "variants/triangles/simd_merge.h"

// Vertices of the second block. Each is one comparison, so this sets the cost of a step.
enum { SPREAD = 8 };

static inline uint64_t match(wg_list a, wg_list b) {
    __m512i block = _mm512_loadu_si512(a.items);
    __mmask16 unmatched = first_lanes(a.count);
    for (uint32_t i = 0; i < SPREAD; i++)
        unmatched = _mm512_mask_cmpneq_epi32_mask(unmatched, block,
                                                  broadcast(b.items[wg_min(i, b.count - 1)]));
    return a.count - count_lanes(unmatched);
}

static inline uint64_t count_shared(wg_list a, wg_list b) {
    return wg_merge_in_blocks(a, b, LANES, SPREAD, match);
}

__attribute__((flatten)) uint64_t wg_merge_blocks_avx512(const wg_dag *dag, wg_vertex u,
                                                         void *scratch) {
    (void)scratch;
    return wg_intersect_edges(dag, u, count_shared);
}

uint64_t wg_intersect_avx512(wg_list a, wg_list b) {
    return count_shared(a, b);
}

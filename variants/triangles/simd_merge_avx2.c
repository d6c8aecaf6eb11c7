#include "common/avx2.h"
#include "variants/triangles/simd_merge.h"

static inline uint64_t match(wg_list a, wg_list b) {
    __m256i block = load(a.items);
    __m256i matched = _mm256_setzero_si256();
    for (uint32_t i = 0; i < LANES; i++)
        matched = _mm256_or_si256(
            matched, _mm256_cmpeq_epi32(block, broadcast(b.items[wg_min(i, b.count - 1)])));
    return count_lanes(_bzhi_u32(lane_mask(matched), a.count));
}

static inline uint64_t count_shared(wg_list a, wg_list b) {
    return wg_merge_in_blocks(a, b, LANES, LANES, match);
}

__attribute__((flatten)) uint64_t wg_merge_blocks_avx2(const wg_dag *dag, wg_vertex u,
                                                       void *scratch) {
    (void)scratch;
    return wg_intersect_edges(dag, u, count_shared);
}

uint64_t wg_intersect_avx2(wg_list a, wg_list b) {
    return count_shared(a, b);
}

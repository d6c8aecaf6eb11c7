// Compares a vector of one row with each entry of a vector of the other, and then moves on in the
// row whose vector ends lower.
#include "common/avx2.h"
#include "common/bits.h"
#include "variants/ktruss/match.h"

uint32_t wg_match_rows_avx2(wg_edge_row a, wg_edge_row b, uint32_t *from_a, uint32_t *from_b) {
    uint32_t count = 0;
    for (uint32_t i = 0, j = 0; i < a.heads.count && j < b.heads.count;) {
        uint32_t in_a = (uint32_t)wg_min(a.heads.count - i, LANES);
        uint32_t in_b = (uint32_t)wg_min(b.heads.count - j, LANES);
        __m256i heads = load(a.heads.items + i);
        // LANES less the first lane of b that is equal. Lanes past the row's end may be equal too.
        __m256i partner = _mm256_setzero_si256();
        for (uint32_t k = 0; k < LANES; k++)
            partner = _mm256_max_epi32(
                partner,
                _mm256_and_si256(_mm256_cmpeq_epi32(heads, broadcast(b.heads.items[j + k])),
                                 broadcast(LANES - k)));
        uint32_t found =
            _bzhi_u32(lane_mask(_mm256_cmpgt_epi32(partner, broadcast(LANES - in_b))), in_a);
        __m256i lanes = compress(found, lane_numbers());
        __m256i partners =
            _mm256_permutevar8x32_epi32(_mm256_sub_epi32(broadcast(LANES), partner), lanes);
        store(from_a + count, _mm256_permutevar8x32_epi32(load(a.edges + i), lanes));
        store(from_b + count, _mm256_permutevar8x32_epi32(load(b.edges + j), partners));
        count += count_lanes(found);
        wg_vertex last_a = a.heads.items[i + in_a - 1];
        wg_vertex last_b = b.heads.items[j + in_b - 1];
        i += last_a <= last_b ? LANES : 0;
        j += last_b <= last_a ? LANES : 0;
    }
    return count;
}

#include "variants/ktruss/match.h"

uint32_t wg_match_rows_scalar(wg_edge_row a, wg_edge_row b, uint32_t *from_a, uint32_t *from_b) {
    uint32_t count = 0;
    for (uint32_t i = 0, j = 0; i < a.heads.count && j < b.heads.count;) {
        wg_vertex x = a.heads.items[i];
        wg_vertex y = b.heads.items[j];
        from_a[count] = a.edges[i];
        from_b[count] = b.edges[j];
        count += x == y;
        i += x <= y;
        j += y <= x;
    }
    return count;
}

// The searches do not depend on each other, so the processor overlaps them.
uint32_t wg_match_by_search(wg_edge_row a, wg_edge_row b, uint32_t *from_a, uint32_t *from_b) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < a.heads.count; i++) {
        uint32_t j = wg_count_below((wg_list){b.heads.items, b.heads.count - 1}, a.heads.items[i]);
        from_a[count] = a.edges[i];
        from_b[count] = b.edges[j];
        count += b.heads.items[j] == a.heads.items[i];
    }
    return count;
}

#include "variants/louvain/hierarchy.h"

#include <string.h>

#include "common/sort/sort.h"
#include "variants/louvain/partition.h"

// Gives each pair of labels that occurs a number of its own, in `fine`. Returns how many there are.
static wg_vertex cut_along(wg_vertex *fine, const wg_vertex *coarse, wg_vertex n, wg_pool *pool) {
    wg_pool own = {0};
    wg_error unused;
    uint64_t *keys = WG_TAKE(&own, n, uint64_t);
    wg_vertex *group_of =
        WG_TAKE(&own, n, wg_vertex); // for each coarse label, the last fine one + 1
    wg_vertex *first_of = WG_TAKE(&own, n, wg_vertex); // and its first vertex with that label
    for (wg_vertex v = 0; !own.failed && v < n; v++)
        keys[v] = (uint64_t)fine[v] << 32 | v;
    own.failed = own.failed || wg_sort_by_upper_half(keys, n, &unused) != WG_OK;
    for (wg_vertex i = 0; !own.failed && i < n; i++) {
        wg_vertex v = (wg_vertex)keys[i];
        wg_vertex group = (wg_vertex)(keys[i] >> 32) + 1;
        if (group_of[coarse[v]] != group) {
            group_of[coarse[v]] = group;
            first_of[coarse[v]] = v;
        }
        fine[v] = first_of[coarse[v]];
    }
    wg_pool_free_into(&own, pool);
    return wg_number_labels(fine, n, pool);
}

void wg_nest_levels(wg_vertex vertex_count, wg_communities *answer) {
    wg_vertex *nested[WG_MAX_LEVELS];
    uint32_t first = WG_MAX_LEVELS - 1;
    nested[first] = answer->of;
    wg_vertex coarser_count = answer->count;
    for (uint32_t level = answer->level_count; level-- > 0 && !answer->pool.failed;) {
        wg_vertex count =
            cut_along(answer->levels[level], nested[first], vertex_count, &answer->pool);
        if (count > coarser_count && count < vertex_count) {
            nested[--first] = answer->levels[level];
            coarser_count = count;
        }
    }
    answer->level_count = WG_MAX_LEVELS - first;
    memcpy(answer->levels, nested + first, answer->level_count * sizeof *nested);
}

// Takes a search from level to level.
#include <stdio.h>

#include "common/tasks.h"
#include "variants/bfs/bfs.h"
#include "variants/search/parents.h"

static void clear_hops(void *hops, uint64_t first, uint64_t end) {
    for (uint64_t v = first; v < end; v++)
        ((uint32_t *)hops)[v] = WG_UNREACHED;
}

wg_status wg_search_by_levels(const wg_graph *graph, wg_level_step *step, void *state, bool walks,
                              wg_run *run, wg_result *result) {
    wg_pool pool = {0};
    wg_search search = wg_new_search(graph, false, &pool);
    if (pool.failed)
        return wg_pool_finish(&pool, &run->error);
    search.hops = result->columns->items;
    wg_for_ranges(graph->vertex_count, wg_filling_grain(graph->vertex_count, sizeof(uint32_t)),
                  clear_hops, search.hops);
    search.parents = wg_add_parents(graph, &run->options, result);
    if (search.parents) {
        wg_for_ranges(graph->vertex_count, wg_filling_grain(graph->vertex_count, sizeof(wg_vertex)),
                      clear_hops, search.parents);
        search.parents[result->source] = result->source;
    }
    wg_start_search(&search, result->source);
    uint32_t bottom_up = 0;
    while (wg_current_level(&search).count > 0 &&
           wg_keep_going(run, "searching", (double)search.queue.count / graph->vertex_count)) {
        if (!walks || wg_walk_thin_levels(&search, NULL) == 0)
            bottom_up += step(&search, state);
    }
    if (walks || (bottom_up > 0 && bottom_up < search.depth))
        snprintf(run->choice, sizeof run->choice, "bottom-up for %u of %u steps", bottom_up,
                 search.depth);
    return wg_pool_finish(&pool, &run->error);
}

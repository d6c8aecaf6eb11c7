#include "variants/triangles/tuned/tally.h"
#include "variants/triangles/tuned/tuned.h"

wg_status wg_count_per_vertex(const wg_graph *graph, wg_run *run, wg_triangles *answer) {
    wg_enter(run, WG_ORDER);
    wg_split_graph split;
    wg_status status = wg_split_rows(graph, run, &split);
    if (status == WG_OK) {
        wg_enter(run, WG_KERNEL);
        answer->per_vertex = WG_TAKE(&answer->pool, graph->vertex_count, uint64_t);
        if (answer->per_vertex)
            answer->count = wg_tally_vertices(&split, NULL, run, answer->per_vertex);
        status = answer->per_vertex ? wg_pool_status(&split.pool, &run->error)
                                    : wg_out_of_memory(&run->error);
    }
    wg_pool_free(&split.pool);
    return status;
}

// Edge iterator: for each oriented edge (u, v), merge the sorted rows of u and v.
// It needs no scratch memory and costs the sum of both rows' lengths over the edges.
#include "variants/triangles/intersect.h"

static uint64_t count_at(const wg_dag *dag, wg_vertex u, void *scratch) {
    (void)scratch;
    return wg_intersect_edges(dag, u, wg_count_shared);
}

static wg_status count_triangles(const wg_graph *graph, wg_run *run, wg_triangles *answer) {
    return wg_count_by_rows(graph, run, (wg_row_counter){.count_at = count_at}, answer);
}

const wg_variant wg_triangles_merge = {
    .kernel = &wg_triangles_kernel,
    .name = "merge",
    .summary = "edge iterator with a sorted merge",
    .run.triangles = count_triangles,
};

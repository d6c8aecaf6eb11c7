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

static uint64_t count_steps(wg_list a, wg_list b) {
    return wg_merge(a, b, true);
}

static uint64_t compare_at(const wg_dag *dag, wg_vertex u, void *scratch) {
    (void)scratch;
    return wg_intersect_edges(dag, u, count_steps);
}

wg_status wg_count_merge_comparisons(const wg_graph *graph, wg_run *run, uint64_t *comparisons) {
    wg_triangles steps = {0};
    wg_status status =
        wg_count_by_rows(graph, run, (wg_row_counter){.count_at = compare_at}, &steps);
    *comparisons = steps.count;
    return status;
}

const wg_variant wg_triangles_merge = {
    .kernel = &wg_triangles_kernel,
    .name = "merge",
    .summary = "edge iterator with a sorted merge",
    .run.triangles = count_triangles,
};

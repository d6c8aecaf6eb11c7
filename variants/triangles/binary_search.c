// Edge iterator that looks up the shorter row's vertices in the longer one by galloping: steps that
// double from the last find, then a binary search. Rows of lengths a ≤ b cost a·log(b/a).
#include "variants/triangles/intersect.h"

static uint64_t count_at(const wg_dag *dag, wg_vertex u, void *scratch) {
    (void)scratch;
    return wg_intersect_edges(dag, u, wg_count_by_galloping);
}

static wg_status count_triangles(const wg_graph *graph, wg_run *run, wg_triangles *answer) {
    return wg_count_by_rows(graph, run, (wg_row_counter){.count_at = count_at}, answer);
}

const wg_variant wg_triangles_binary_search = {
    .kernel = &wg_triangles_kernel,
    .name = "binary-search",
    .summary = "edge iterator that gallops through the longer row",
    .run.triangles = count_triangles,
};

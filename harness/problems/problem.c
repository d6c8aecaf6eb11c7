#include "harness/problems/problem.h"

#include <inttypes.h>

const problem *find_problem(const char *kernel) {
    const problem *const problems[] = {&triangles_problem, &louvain_problem, &pagerank_problem,
                                       &sssp_problem, NULL};
    for (size_t i = 0; problems[i]; i++)
        if (same(problems[i]->kernel->name, kernel))
            return problems[i];
    return NULL;
}

const char *id_of(const wg_graph *graph, wg_vertex v) {
    return graph->names.text ? wg_name_of(graph->names, v) : format("%" PRIu64, graph->ids[v]);
}

wg_status check_outline(const wg_graph *outline, const wg_graph *whole, wg_error *error) {
    if (outline->vertex_count == whole->vertex_count && outline->edge_count == whole->edge_count)
        return WG_OK;
    return wg_fail(error, WG_WRONG, "its numbers of vertices and edges differ from the verifier's");
}

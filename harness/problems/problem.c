#include "harness/problems/problem.h"

const problem *find_problem(const char *kernel) {
    const problem *const problems[] = {&triangles_problem, &louvain_problem, NULL};
    for (size_t i = 0; problems[i]; i++)
        if (same(problems[i]->kernel->name, kernel))
            return problems[i];
    return NULL;
}

void put_vertex(line_buffer *line, const wg_graph *graph, wg_vertex v) {
    put_id(line, graph->names, v, graph->ids[v]);
}

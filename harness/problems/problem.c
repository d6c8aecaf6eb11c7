#include "harness/problems/problem.h"

#include "harness/support/units.h"

const problem *find_problem(const char *kernel) {
    const problem *const problems[] = {&triangles_problem, &louvain_problem, NULL};
    for (size_t i = 0; problems[i]; i++)
        if (same(problems[i]->kernel->name, kernel))
            return problems[i];
    return NULL;
}

void put_vertex(line_buffer *line, const wg_graph *graph, wg_vertex v) {
    put_integer(line, graph->ids[v]);
}

const char *remark_on_weights(const wg_arcs *arcs) {
    if (arcs->weight_count == 0)
        return NULL;
    uint64_t without = arcs->count - arcs->weight_count;
    return format("using the third column as weights%s; --unweighted ignores it",
                  without ? format(", and 1 on the lines that have none (%s of %s)",
                                   show_count((double)without), show_count((double)arcs->count))
                          : "");
}

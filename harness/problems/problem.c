#include "harness/problems/problem.h"

#include <inttypes.h>
#include <stdio.h>

const problem *find_problem(const char *kernel) {
    const problem *const problems[] = {&triangles_problem, &louvain_problem, &pagerank_problem,
                                       &sssp_problem, NULL};
    for (size_t i = 0; problems[i]; i++)
        if (same(problems[i]->kernel->name, kernel))
            return problems[i];
    return NULL;
}

void put_vertex(line_buffer *line, const wg_graph *graph, wg_vertex v) {
    put_id(line, graph->names, v, graph->ids[v]);
}

const char *id_of(const wg_graph *graph, wg_vertex v) {
    return graph->names.text ? wg_name_of(graph->names, v) : format("%" PRIu64, graph->ids[v]);
}

bool find_vertex(vertex_finder *finder, const char *id, size_t size, wg_vertex *v) {
    const wg_graph *graph = finder->graph;
    char text[WG_LONGEST_NAME + 1];
    if (size >= sizeof text)
        return false;
    snprintf(text, sizeof text, "%.*s", (int)size, id);
    if (!graph->names.text)
        return wg_find_vertex(graph, text, v);
    if (!finder->by_name) {
        finder->by_name = json_object();
        for (wg_vertex named = 0; named < graph->vertex_count; named++)
            json_object_set_new_nocheck(finder->by_name, wg_name_of(graph->names, named),
                                        json_integer(named));
    }
    *v = (wg_vertex)json_integer_value(json_object_get(finder->by_name, text));
    return json_object_get(finder->by_name, text) != NULL;
}

void end_finder(vertex_finder *finder) {
    json_decref(finder->by_name);
}

wg_status check_outline(const wg_graph *outline, const wg_graph *whole, wg_error *error) {
    if (outline->vertex_count == whole->vertex_count && outline->edge_count == whole->edge_count)
        return WG_OK;
    return wg_fail(error, WG_WRONG, "its numbers of vertices and edges differ from the verifier's");
}

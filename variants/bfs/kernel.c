// Breadth-first search, as LDBC Graphalytics defines it: the hops from a source along the arcs.
#include <math.h>

#include "variants/bfs/bfs.h"
#include "variants/search/parents.h"
#include "variants/sssp/sssp.h"

extern const wg_variant wg_bfs_auto;

const wg_kernel wg_bfs_kernel = {
    .name = "bfs",
    .summary = "count the hops from one source to each vertex",
    .baseline = "serial",
    .tuned = &wg_bfs_auto,
    .directed = true,
};

static wg_status summarise(const wg_graph *graph, wg_run *run, wg_result *result) {
    (void)run;
    const uint32_t *hops = result->columns->items;
    uint64_t reached = 0;
    uint64_t depth = 0;
    for (wg_vertex v = 0; v < graph->vertex_count; v++) {
        reached += hops[v] != WG_UNREACHED;
        depth = wg_max(depth, hops[v] != WG_UNREACHED ? hops[v] : 0);
    }
    wg_set_count(result, "reached", reached);
    wg_set_count(result, "depth", depth);
    return WG_OK;
}

// The verifier knows no levels. It takes the proved shortest paths, with every arc of length 1.
static wg_status expect(const wg_graph *graph, const wg_options *options, wg_result *expected,
                        wg_error *error) {
    wg_graph unweighted = *graph;
    unweighted.weights = unweighted.in_weights = NULL;
    wg_result paths = {.source = expected->source};
    const double *lengths = wg_add_column(&paths, "distance", WG_NUMBER, graph->vertex_count);
    wg_status status = lengths ? wg_expect_distances(&unweighted, options, &paths, error)
                               : wg_out_of_memory(error);
    uint32_t *hops = expected->columns->items;
    for (wg_vertex v = 0; status == WG_OK && v < graph->vertex_count; v++)
        hops[v] = isinf(lengths[v]) ? WG_UNREACHED : (uint32_t)lengths[v];
    wg_result_free(&paths);
    return status;
}

static wg_status call(const wg_variant *variant, const wg_graph *graph, wg_run *run,
                      wg_result *result) {
    return wg_search_with_parents(wg_bfs_descriptor.values, variant, graph, run, result);
}

static wg_status verify(const wg_graph *graph, const wg_options *options, const wg_result *expected,
                        wg_result *found, wg_error *error) {
    return wg_verify_search(&wg_bfs_descriptor, graph, options, expected, found, error);
}

const wg_kernel_descriptor wg_bfs_descriptor = {
    .kernel = &wg_bfs_kernel,
    .parameters = WG_PARAMETERS(&wg_parents_parameter),
    .fields = WG_QUANTITIES({"source", WG_VERTEX, "where the search starts"},
                            {"reached", WG_COUNT, "vertices that have a path, the source included"},
                            {"depth", WG_COUNT, "the most hops that one of them needs"}),
    .values = WG_QUANTITIES({"hops", WG_HOPS, "or Infinity"}, WG_PARENT_QUANTITY),
    .claim = "reached",
    .example = "graph.txt --source 1 --output hops.tsv",
    .exact = true,
    .has_source = true,
    .traces = true,
    .expect = expect,
    .verify = verify,
    .summarise = summarise,
    .call = call,
    .call_on_file = wg_search_file,
};

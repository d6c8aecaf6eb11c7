// The core decomposition of the simple undirected graph. The k-core is the largest subgraph in
// which every vertex has k neighbours, and a vertex's core number is the highest k whose core holds
// it.
#include "common/bits.h"
#include "variants/kcore/kcore.h"

const wg_kernel wg_kcore_kernel = {
    .name = "kcore",
    .summary = "find the core number of each vertex",
    .baseline = "buckets",
    .tuned = &wg_kcore_auto,
};

static wg_status summarise(const wg_graph *graph, wg_run *run, wg_result *result) {
    (void)run;
    const uint32_t *cores = result->columns->items;
    uint64_t highest = 0;
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        highest = wg_max(highest, cores[v]);
    wg_set_count(result, "degeneracy", highest);
    return WG_OK;
}

static wg_status expect(const wg_graph *graph, const wg_options *options, wg_result *expected,
                        wg_error *error) {
    (void)options;
    wg_run run = wg_run_new(NULL);
    return wg_kcore_buckets.run.solve(graph, &run, expected) == WG_OK
               ? wg_prove_cores(graph, expected->columns->items, error)
               : wg_out_of_memory(error);
}

const wg_kernel_descriptor wg_kcore_descriptor = {
    .kernel = &wg_kcore_kernel,
    .fields = WG_QUANTITIES({"degeneracy", WG_COUNT, "the highest core number"}),
    .values =
        WG_QUANTITIES({"core", WG_SMALL_COUNT, "the highest k whose k-core holds the vertex"}),
    .example = "graph.txt --output cores.tsv",
    .exact = true,
    .expect = expect,
    .summarise = summarise,
};

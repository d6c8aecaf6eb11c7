// The truss decomposition of the simple undirected graph, as in the Graph Challenge. The k-truss is
// the largest subgraph in which every edge is in k - 2 triangles, and an edge's truss number is the
// highest k whose truss holds it.
#include "variants/ktruss/ktruss.h"

const wg_kernel wg_ktruss_kernel = {
    .name = "ktruss",
    .summary = "find the truss number of each edge",
    .baseline = "serial",
    .tuned = &wg_ktruss_auto,
};

wg_status wg_check_edge_count(const wg_graph *graph, wg_error *error) {
    return graph->edge_count < UINT32_MAX
               ? WG_OK
               : wg_fail(error, WG_DECLINED, "ktruss takes graphs of fewer than 2^32 edges");
}

static wg_status summarise(const wg_graph *graph, wg_run *run, wg_result *result) {
    (void)run;
    const uint32_t *trusses = result->columns->items;
    uint32_t highest = 0;
    for (uint64_t entry = 0; entry < 2 * graph->edge_count; entry++)
        highest = trusses[entry] > highest ? trusses[entry] : highest;
    wg_set_count(result, "max_truss", highest);
    return WG_OK;
}

// The proof does not care where its numbers come from. The baseline takes minutes on a large graph,
// so it is asked only if those of the tuned variant do not hold.
static wg_status expect(const wg_graph *graph, const wg_options *options, wg_result *expected,
                        wg_error *error) {
    (void)options;
    const wg_variant *const witnesses[] = {&wg_ktruss_auto, &wg_ktruss_serial};
    wg_status status = WG_WRONG;
    for (int i = 0; status == WG_WRONG && i < 2; i++) {
        wg_run run = wg_run_new(NULL);
        status = witnesses[i]->run.solve(graph, &run, expected);
        if (status == WG_OK)
            status = wg_prove_trusses(graph, expected->columns->items, error);
        else
            *error = run.error;
    }
    return status;
}

const wg_kernel_descriptor wg_ktruss_descriptor = {
    .kernel = &wg_ktruss_kernel,
    .fields = WG_QUANTITIES({"max_truss", WG_COUNT, "the highest truss number; 0 without edges"}),
    .values = WG_QUANTITIES({"truss", WG_SMALL_COUNT, "2 without a triangle, 3 in a lone one"}),
    .example = "graph.txt --output trusses.tsv",
    .exact = true,
    .per_edge = true,
    .expect = expect,
    .summarise = summarise,
};

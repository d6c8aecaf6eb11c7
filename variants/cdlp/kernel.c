// Community detection by label propagation, as LDBC Graphalytics defines it. Each vertex starts
// with its own id. In a round all take, at once, the most frequent label among their neighbours,
// and the lowest of those that tie. Arcs in and out both count; self-loops do not.
#include "variants/cdlp/cdlp.h"

extern const wg_variant wg_cdlp_auto;

const wg_kernel wg_cdlp_kernel = {
    .name = "cdlp",
    .summary = "find communities by label propagation",
    .baseline = "serial",
    .tuned = &wg_cdlp_auto,
    .directed = true,
};

static const wg_parameter iterations = {
    "iterations", WG_INTEGER, "10", "rounds of propagation", .least = 1, .most = UINT32_MAX};

uint32_t wg_cdlp_rounds(const wg_options *options) {
    return (uint32_t)wg_get_integer(options, &iterations);
}

static wg_status summarise(const wg_graph *graph, wg_run *run, wg_result *result) {
    const wg_vertex *labels = result->columns->items;
    wg_pool pool = {0};
    bool *used = WG_TAKE(&pool, graph->vertex_count, bool);
    uint64_t count = 0;
    for (wg_vertex v = 0; used && v < graph->vertex_count; v++) {
        if (labels[v] >= graph->vertex_count) {
            wg_pool_free(&pool);
            return wg_fail(&run->error, WG_WRONG, "its label %u is no vertex", labels[v]);
        }
        count += !used[labels[v]];
        used[labels[v]] = true;
    }
    wg_set_count(result, "communities", count);
    return wg_pool_finish(&pool, &run->error);
}

const wg_kernel_descriptor wg_cdlp_descriptor = {
    .kernel = &wg_cdlp_kernel,
    .parameters = WG_PARAMETERS(&iterations),
    .fields = WG_QUANTITIES({"communities", WG_COUNT, "the labels that are left"}),
    .values = WG_QUANTITIES({"label", WG_VERTEX, "the id that it has taken"}),
    .example = "graph.txt --iterations 10 --output labels.tsv",
    .exact = true,
    .expect = wg_expect_labels,
    .summarise = summarise,
};

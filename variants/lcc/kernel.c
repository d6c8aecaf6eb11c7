// The local clustering coefficient, as LDBC Graphalytics defines it: the arcs among a vertex's
// neighbours, in and out, over the arcs that there could be. It is 0 with fewer than two
// neighbours.
#include <math.h>

#include "variants/lcc/lcc.h"

extern const wg_variant wg_lcc_auto;

const wg_kernel wg_lcc_kernel = {
    .name = "lcc",
    .summary = "find the local clustering coefficient of each vertex",
    .baseline = "serial",
    .tuned = &wg_lcc_auto,
    .directed = true,
};

static wg_status summarise(const wg_graph *graph, wg_run *run, wg_result *result) {
    (void)run;
    const double *coefficients = result->columns->items;
    double sum = 0;
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        sum += coefficients[v];
    wg_set_number(result, "average", graph->vertex_count ? sum / graph->vertex_count : NAN);
    return WG_OK;
}

const wg_kernel_descriptor wg_lcc_descriptor = {
    .kernel = &wg_lcc_kernel,
    .fields = WG_QUANTITIES({"average", WG_NUMBER, "of the coefficients of all vertices"}),
    .values =
        WG_QUANTITIES({"lcc", WG_NUMBER, "the share of the possible arcs among its neighbours"}),
    .example = "graph.txt --undirected --output lcc.tsv",
    .exact = true,
    .tolerance = 1e-12,
    .expect = wg_expect_coefficients,
    .summarise = summarise,
};

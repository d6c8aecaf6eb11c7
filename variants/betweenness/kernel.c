// Betweenness centrality, not normalised. A source's dependency on a vertex or an edge is the sum,
// over the other targets, of the share of the shortest paths to each that pass through it. A score
// is the sum of those over the sources (Brandes, 2001).
#include <math.h>

#include "variants/betweenness/betweenness.h"
#include "variants/driver/driver.h"

extern const wg_variant wg_betweenness_auto;
extern const wg_kernel_descriptor wg_betweenness_descriptor;

const wg_kernel wg_betweenness_kernel = {
    .name = "betweenness",
    .summary = "find how many shortest paths pass through each vertex",
    .baseline = "serial",
    .tuned = &wg_betweenness_auto,
    .directed = true,
};

const wg_parameter wg_per_edge_parameter = {
    "per_edge", WG_FLAG, NULL, "score the edges, in place of the vertices", .excludes = "top"};

// As many as a trial of the GAP suite has.
enum { BENCHMARK_SOURCES = 4 };

// Rows ascend, so the entries that lead back to ever higher vertices are met in their order.
static void join_directions(const wg_graph *graph, double *scores, wg_pool *pool) {
    uint32_t *passed = WG_TAKE(pool, graph->vertex_count, uint32_t);
    for (wg_vertex u = 0; passed && u < graph->vertex_count; u++) {
        for (uint64_t e = graph->offsets[u] + passed[u]; e < graph->offsets[u + 1]; e++) {
            const wg_vertex v = graph->neighbours[e];
            const uint64_t back = graph->offsets[v] + passed[v]++;
            scores[e] = scores[back] += scores[e];
        }
    }
    wg_pool_drop(pool, passed);
}

// With every source, each path of an undirected graph has been met from both its ends.
static void count_paths_once(const wg_graph *graph, const wg_options *options, wg_result *result) {
    if (graph->directed)
        return;
    double *scores = result->columns->items;
    if (wg_scores_edges(options))
        join_directions(graph, scores, &result->pool);
    uint64_t with_edges = 0;
    for (uint32_t i = 0; i < result->sources.count; i++)
        with_edges += wg_degree(graph, result->sources.items[i]) > 0;
    uint64_t all = 0;
    for (wg_vertex v = 0; v < graph->vertex_count && all <= with_edges; v++)
        all += wg_degree(graph, v) > 0;
    const uint64_t count = wg_item_count(&wg_betweenness_descriptor, graph, options);
    for (uint64_t i = 0; all == with_edges && i < count; i++)
        scores[i] /= 2;
}

// With the variant, or without one by the verifier's method.
static wg_status find_scores(const wg_variant *variant, const wg_graph *graph,
                             const wg_options *options, wg_run *run, wg_result *result,
                             wg_error *error) {
    const wg_graph view = wg_with_lengths(graph, options);
    wg_status status = wg_check_lengths(&view, true, error);
    if (status == WG_OK)
        status = wg_choose_sources(graph, options, BENCHMARK_SOURCES, result, error);
    if (status == WG_OK)
        status = variant ? wg_call_variant(variant, &view, run, result)
                         : wg_plain_betweenness(&view, wg_scores_edges(options), result, error);
    if (status == WG_OK)
        count_paths_once(graph, options, result);
    return status == WG_OK ? wg_pool_status(&result->pool, error) : status;
}

static wg_status call(const wg_variant *variant, const wg_graph *graph, wg_run *run,
                      wg_result *result) {
    const wg_quantity *column = wg_betweenness_descriptor.values;
    if (!wg_add_column(result, column->name, column->type,
                       wg_item_count(&wg_betweenness_descriptor, graph, &run->options)))
        return wg_out_of_memory(&run->error);
    return find_scores(variant, graph, &run->options, run, result, &run->error);
}

static wg_status summarise(const wg_graph *graph, wg_run *run, wg_result *result) {
    wg_summarise_scores(graph, wg_scores_edges(&run->options), run, result);
    return WG_OK;
}

static wg_status expect(const wg_graph *graph, const wg_options *options, wg_result *expected,
                        wg_error *error) {
    return find_scores(NULL, graph, options, NULL, expected, error);
}

// Where the counts of paths overflow, a share of them may be too small for a double.
static const double NEGLIGIBLE = 1e-100;

static wg_status verify(const wg_graph *graph, const wg_options *options, const wg_result *expected,
                        wg_result *found, wg_error *error) {
    const bool per_edge = wg_scores_edges(options);
    if (found->columns->type != WG_NUMBER)
        return wg_fail(error, WG_WRONG, "its column holds no numbers");
    const double *right = expected->columns->items;
    const double *scores = found->columns->items;
    double tolerance = wg_betweenness_descriptor.tolerance + found->rounding;
    for (uint64_t i = 0; i < wg_item_count(&wg_betweenness_descriptor, graph, options); i++)
        if (!(fabs(scores[i] - right[i]) <= tolerance * right[i] + NEGLIGIBLE))
            return wg_refuse_item(graph, per_edge, expected->columns, found->columns, i, error);
    return WG_OK;
}

const wg_kernel_descriptor wg_betweenness_descriptor = {
    .kernel = &wg_betweenness_kernel,
    .parameters =
        WG_PARAMETERS(&wg_source_list_parameter, &wg_samples_parameter, &wg_draw_seed_parameter,
                      &wg_top_scores_parameter, WG_BETWEENNESS_PARAMETERS),
    .fields = WG_QUANTITIES({"highest_score", WG_NUMBER, "of any vertex, or edge"},
                            {"top", WG_TOP, "the vertices of highest score"}),
    .values = WG_QUANTITIES({"betweenness", WG_NUMBER,
                             "the sum of dependencies; halved if undirected and from all sources"}),
    .example = "graph.txt --undirected --samples 256",
    .exact = true,
    .draws_sources = true,
    .tolerance = 1e-9,
    .expect = expect,
    .verify = verify,
    .prepare = wg_prepare_lengths,
    .summarise = summarise,
    .call = call,
    .binding = WG_PARAMETERS(WG_BETWEENNESS_PARAMETERS),
    .per_edge_flag = &wg_per_edge_parameter,
};

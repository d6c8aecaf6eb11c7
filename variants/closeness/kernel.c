// Closeness and harmonic centrality, as NetworkX defines them: by the shortest paths into a vertex.
// With r others that reach it, at a total distance of d, its closeness is r / d times r / (n - 1)
// (Wasserman and Faust, 1994). Its harmonic centrality is the sum of their inverse distances.
#include <math.h>

#include "variants/closeness/closeness.h"
#include "variants/sssp/sssp.h"

extern const wg_variant wg_closeness_auto;
extern const wg_kernel_descriptor wg_closeness_descriptor;

const wg_kernel wg_closeness_kernel = {
    .name = "closeness",
    .summary = "find how near the other vertices are to each",
    .baseline = "serial",
    .tuned = &wg_closeness_auto,
    .directed = true,
};

const wg_parameter wg_harmonic_parameter = {"harmonic", WG_FLAG, NULL,
                                            "add up the inverse distances instead"};

// A word of the multi-source search.
enum { BENCHMARK_SOURCES = 64 };

static wg_status call(const wg_variant *variant, const wg_graph *graph, wg_run *run,
                      wg_result *result) {
    const wg_quantity *column = wg_closeness_descriptor.values;
    const wg_graph view = wg_with_lengths(graph, &run->options);
    if (!wg_add_column(result, column->name, column->type, graph->vertex_count))
        return wg_out_of_memory(&run->error);
    wg_status status = wg_check_lengths(&view, false, &run->error);
    if (status == WG_OK)
        status = wg_choose_sources(graph, &run->options, BENCHMARK_SOURCES, result, &run->error);
    return status == WG_OK ? wg_call_variant(variant, &view, run, result) : status;
}

static wg_status summarise(const wg_graph *graph, wg_run *run, wg_result *result) {
    wg_summarise_scores(graph, false, run, result);
    return WG_OK;
}

// The verifier shares no search with the variants. It takes the proved shortest paths from each
// source, and sums in long double.
static wg_status expect(const wg_graph *graph, const wg_options *options, wg_result *expected,
                        wg_error *error) {
    const wg_graph view = wg_with_lengths(graph, options);
    const wg_vertex n = graph->vertex_count;
    const bool harmonic = wg_get_integer(options, &wg_harmonic_parameter);
    wg_result paths = {0};
    const double *distances = wg_add_column(&paths, "distance", WG_NUMBER, n);
    long double *sums = WG_TAKE(&paths.pool, n, long double);
    double *scores = expected->columns->items; // until the end, how many reach each
    wg_status status = wg_pool_status(&paths.pool, error);
    if (status == WG_OK)
        status = wg_check_lengths(&view, false, error);
    if (status == WG_OK)
        status = wg_choose_sources(graph, options, BENCHMARK_SOURCES, expected, error);
    for (uint32_t i = 0; status == WG_OK && i < expected->sources.count; i++) {
        paths.source = expected->sources.items[i];
        status = wg_expect_distances(&view, options, &paths, error);
        for (wg_vertex v = 0; status == WG_OK && v < n; v++) {
            scores[v] += v != paths.source && distances[v] < INFINITY;
            if (distances[v] > 0 && distances[v] < INFINITY)
                sums[v] += harmonic ? 1.0L / distances[v] : distances[v];
        }
    }
    for (wg_vertex v = 0; status == WG_OK && v < n; v++)
        scores[v] = (double)(harmonic || sums[v] == 0 ? sums[v]
                                                      : scores[v] * scores[v] / sums[v] / (n - 1));
    wg_result_free(&paths);
    return status;
}

const wg_kernel_descriptor wg_closeness_descriptor = {
    .kernel = &wg_closeness_kernel,
    .parameters =
        WG_PARAMETERS(&wg_harmonic_parameter, &wg_by_weights_parameter, &wg_source_list_parameter,
                      &wg_samples_parameter, &wg_draw_seed_parameter, &wg_top_scores_parameter),
    .fields = WG_QUANTITIES({"highest_score", WG_NUMBER, "of any vertex"},
                            {"top", WG_TOP, "the vertices of highest score"}),
    .values = WG_QUANTITIES(
        {"closeness", WG_NUMBER, "by the paths into it; from a few sources, of theirs alone"}),
    .example = "graph.txt --undirected --harmonic",
    .exact = true,
    .draws_sources = true,
    .tolerance = 1e-9,
    .expect = expect,
    .prepare = wg_prepare_lengths,
    .summarise = summarise,
    .call = call,
    .binding = WG_PARAMETERS(&wg_by_weights_parameter),
};

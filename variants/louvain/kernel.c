// Community detection, as the harness and wedge/kernel.h see it.
#include <math.h>

#include "variants/louvain/hierarchy.h"
#include "variants/louvain/multilevel/multilevel.h"
#include "variants/louvain/partition.h"
#include "variants/louvain/truth.h"

extern const wg_variant wg_louvain_auto;

const wg_kernel wg_louvain_kernel = {
    .name = "louvain",
    .summary = "find communities of high modularity",
    .baseline = "naive",
    .tuned = &wg_louvain_auto,
    .weighted = true,
};

const wg_parameter wg_resolution_parameter = {"resolution", WG_REAL,
                                              "1",          "higher gives smaller communities",
                                              "R",          WG_RELEASED_OPTION(resolution)};
const wg_parameter wg_objective_parameter = {"objective", WG_CHOICE, "modularity",
                                             "with cpm, the resolution is a density of edges",
                                             "modularity|cpm"};
const wg_parameter wg_seed_parameter = {"seed",
                                        WG_INTEGER,
                                        "1",
                                        "seed of the random choices",
                                        .tuning = true,
                                        WG_RELEASED_OPTION(seed)};
const wg_parameter wg_hierarchy_parameter = {
    "hierarchy",
    WG_FLAG,
    NULL,
    "add each finer level to --output, as a further column",
    .one_answer = true,
    .needs = "output",
    WG_RELEASED_OPTION(hierarchy)};
static const wg_parameter truth = {"truth", WG_PATH, NULL,
                                   "known labels to give NMI and ARI against", .one_answer = true};
static const wg_parameter truth_columns = {"truth_columns",
                                           WG_TEXT,
                                           NULL,
                                           "its columns, or a community on each line",
                                           "ID,LABEL|groups",
                                           .one_answer = true,
                                           .needs = "truth"};

const wg_parameter wg_initial_parameter = {"initial", WG_PATH, NULL, "labels to start from"};
static const wg_parameter initial_columns = {
    "initial_columns", WG_TEXT,           NULL, "its columns, or a community on each line",
    "ID,LABEL|groups", .needs = "initial"};

static wg_status prepare(wg_options *options, wg_error *error) {
    if (wg_is_set(options, wg_seconds_parameter.name) && wg_effort_of(options) != WG_MAX_EFFORT)
        return wg_fail(error, WG_BAD_INPUT, "--seconds needs --effort max");
    return WG_OK;
}

static const char *quality_under(const wg_options *options) {
    return wg_optimises_cpm(options) ? "cpm" : "modularity";
}

static wg_status check_labels(const wg_graph *graph, const wg_vertex *labels, wg_error *error) {
    bool beyond = false;
#pragma omp parallel for schedule(static) reduction(| : beyond)
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        beyond |= labels[v] >= graph->vertex_count;
    return beyond ? wg_fail(error, WG_WRONG, "a community's label is not below the vertex count")
                  : WG_OK;
}

static wg_status call(const wg_variant *finder, const wg_graph *graph, wg_run *run,
                      wg_result *result) {
    if (!(wg_resolution(&run->options) >= 0) || isinf(wg_resolution(&run->options)))
        return wg_fail(&run->error, WG_BAD_INPUT, "the resolution must be a number, 0 or more");
    double volume = wg_total_volume(graph);
    if (isinf(volume) || (volume > 0 && isinf(1 / volume)))
        return wg_fail(&run->error, WG_BAD_INPUT,
                       "the sum of the weights is beyond the range of a double; scale them");
    wg_vertex n = graph->vertex_count;
    wg_vertex *labels = wg_add_column(result, "community", WG_LABEL, n);
    if (run->options.trace)
        result->sweeps = WG_TAKE(&result->pool, WG_MAX_TRACE, wg_sweep);
    if (result->pool.failed)
        return wg_out_of_memory(&run->error);
    const char *initial = wg_get_text(&run->options, &wg_initial_parameter);
    wg_status status = initial
                           ? wg_read_initial(initial, wg_get_text(&run->options, &initial_columns),
                                             graph, run, labels)
                           : WG_OK;
    if (status != WG_OK)
        return status;
    const wg_vertex alone = initial && volume > 0 ? 0 : n;
#pragma omp parallel for schedule(static)
    for (wg_vertex v = 0; v < alone; v++)
        labels[v] = v;
    wg_set_number(result, "modularity", NAN);

    status = volume > 0 ? wg_call_variant(finder, graph, run, result) : WG_OK;
    for (uint32_t i = 0; status == WG_OK && i < result->column_count; i++)
        status = check_labels(graph, result->columns[i].items, &run->error);
    if (status != WG_OK)
        return status;
    wg_set_count(result, "communities", wg_number_labels(result->columns->items, n, &result->pool));
    if (wg_get_integer(&run->options, &wg_hierarchy_parameter))
        wg_nest_levels(n, result);
    return wg_pool_status(&result->pool, &run->error);
}

static wg_status summarise(const wg_graph *graph, wg_run *run, wg_result *result) {
    const wg_vertex *labels = result->columns->items;
    if (wg_optimises_cpm(&run->options)) {
        wg_set_number(result, "modularity",
                      wg_total_volume(graph) > 0 ? wg_modularity(graph, labels, 1, &result->pool)
                                                 : NAN);
        wg_set_number(result, "cpm",
                      wg_cpm(graph, labels, wg_resolution(&run->options), &result->pool));
    }
    const char *path = wg_get_text(&run->options, &truth);
    if (!path)
        return WG_OK;
    wg_agreement agreement = {NAN, NAN};
    wg_status status = wg_compare_with_truth(path, wg_get_text(&run->options, &truth_columns),
                                             graph, labels, run, &agreement);
    wg_set_number(result, "nmi", agreement.nmi);
    wg_set_number(result, "ari", agreement.ari);
    return status;
}

// Programs differ in how they count self-loops and round, so the partition's own modularity stands.
static wg_status adopt(const wg_graph *graph, const wg_options *options, wg_result *result,
                       wg_error *error) {
    wg_vertex *labels = result->columns->items;
    wg_set_count(result, "communities",
                 wg_number_labels(labels, graph->vertex_count, &result->pool));
    wg_set_number(result, "modularity",
                  wg_modularity(graph, labels, wg_resolution(options), &result->pool));
    return wg_pool_status(&result->pool, error);
}

const wg_kernel_descriptor wg_louvain_descriptor = {
    .kernel = &wg_louvain_kernel,
    .parameters =
        WG_PARAMETERS(&wg_resolution_parameter, &wg_objective_parameter, &wg_effort_parameter,
                      &wg_seconds_parameter, &wg_seed_parameter, &wg_hierarchy_parameter,
                      &wg_initial_parameter, &initial_columns, &truth, &truth_columns),
    .fields = WG_QUANTITIES(
        {"modularity", WG_NUMBER, "of the partition, at the resolution"},
        {"communities", WG_COUNT, "how many there are"},
        {"cpm", WG_NUMBER, "with that objective: its value; modularity is then at resolution 1"},
        {"levels", WG_COUNT, "with hierarchy: how many partitions there are"},
        {"nmi", WG_NUMBER, "with truth: normalised mutual information"},
        {"ari", WG_NUMBER, "with truth: the adjusted Rand index"},
        {"disconnected", WG_COUNT, "from the verifier: communities that are not connected"}),
    .values = WG_QUANTITIES({"community", WG_LABEL, "numbered from 0"}),
    .quality = "modularity",
    .example = "graph.txt --output communities.tsv",
    .traces = true,
    .verify = wg_verify_partition,
    .prepare = prepare,
    .quality_under = quality_under,
    .summarise = summarise,
    .adopt = adopt,
    .call = call,
    .optional = WG_PARAMETERS(&wg_effort_parameter, &wg_seconds_parameter, &wg_seed_parameter),
    .binding = WG_PARAMETERS(&wg_objective_parameter, &wg_initial_parameter),
};

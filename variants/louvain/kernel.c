// Community detection, as the harness and wedge/kernel.h see it.
#include <math.h>
#include <stdio.h>

#include "variants/driver/driver.h"
#include "variants/louvain/hierarchy.h"
#include "variants/louvain/partition.h"
#include "variants/louvain/truth.h"

extern const wg_variant wg_louvain_auto, wg_louvain_girvan_newman;

const wg_kernel wg_louvain_kernel = {
    .name = "louvain",
    .summary = "find communities of high modularity",
    .baseline = "naive",
    .tuned = &wg_louvain_auto,
    .weighted = true,
};

static const wg_parameter resolution = {
    "resolution", WG_REAL, "1", "higher gives smaller communities", "R", WG_OPTION(resolution)};
static const wg_parameter effort = {
    "effort",          WG_CHOICE,      "normal",         "spend more time for higher modularity",
    "normal|high|max", .tuning = true, WG_OPTION(effort)};
const wg_parameter wg_seconds_parameter = {
    "seconds", WG_REAL,          "10",          "how long --effort max goes on",
    "S",       .positive = true, .tuning = true};
const wg_parameter wg_objective_parameter = {"objective", WG_CHOICE, "modularity",
                                             "with cpm, the resolution is a density of edges",
                                             "modularity|cpm"};
static const wg_parameter seed = {"seed",         WG_INTEGER,     "1", "seed of the random choices",
                                  .tuning = true, WG_OPTION(seed)};
static const wg_parameter hierarchy = {"hierarchy",
                                       WG_FLAG,
                                       NULL,
                                       "add each finer level to --output, as a further column",
                                       .one_answer = true,
                                       .needs = "output",
                                       WG_OPTION(hierarchy)};
static const wg_parameter truth = {"truth", WG_PATH, NULL,
                                   "known labels to give NMI and ARI against", .one_answer = true};
static const wg_parameter truth_columns = {"truth_columns",
                                           WG_TEXT,
                                           NULL,
                                           "its columns, or a community on each line",
                                           "ID,LABEL|groups",
                                           .one_answer = true,
                                           .needs = "truth"};

static wg_status prepare(wg_options *options, wg_error *error) {
    if (wg_is_set(options, wg_seconds_parameter.name) && options->effort != WG_EFFORT_MAX)
        return wg_fail(error, WG_BAD_INPUT, "--seconds needs --effort max");
    return WG_OK;
}

static const char *quality_under(const wg_options *options) {
    return wg_optimises_cpm(options) ? "cpm" : "modularity";
}

// Under CPM the resolution is in other units, and modularity is given at its usual one.
static double modularity_resolution(const wg_options *options) {
    return wg_optimises_cpm(options) ? 1 : options->resolution;
}

static wg_status check_labels(const wg_graph *graph, const wg_vertex *labels, wg_error *error) {
    bool beyond = false;
#pragma omp parallel for schedule(static) reduction(| : beyond)
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        beyond |= labels[v] >= graph->vertex_count;
    return beyond ? wg_fail(error, WG_WRONG, "a community's label is not below the vertex count")
                  : WG_OK;
}

static wg_status find(const wg_variant *finder, const wg_graph *graph, wg_run *run,
                      wg_communities *answer) {
    if (!(run->options.resolution >= 0) || isinf(run->options.resolution))
        return wg_fail(&run->error, WG_BAD_INPUT, "the resolution must be a number, 0 or more");
    if (wg_optimises_cpm(&run->options) &&
        (!wg_heeds(finder, wg_objective_parameter.name) || finder == &wg_louvain_girvan_newman))
        return wg_fail(&run->error, WG_DECLINED, "%s does not take --objective", finder->name);
    double volume = wg_total_volume(graph);
    if (isinf(volume) || (volume > 0 && isinf(1 / volume)))
        return wg_fail(&run->error, WG_BAD_INPUT,
                       "the sum of the weights is beyond the range of a double; scale them");
    answer->of = WG_TAKE(&answer->pool, graph->vertex_count, wg_vertex);
    if (run->options.trace)
        answer->trace = WG_TAKE(&answer->pool, WG_MAX_TRACE, wg_sweep);
    if (answer->pool.failed)
        return wg_out_of_memory(&run->error);
#pragma omp parallel for schedule(static)
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        answer->of[v] = v;

    wg_status status = volume > 0 ? finder->run.louvain(graph, run, answer) : WG_OK;
    if (status == WG_OK)
        status = check_labels(graph, answer->of, &run->error);
    if (status != WG_OK)
        return status;
    answer->count = wg_number_labels(answer->of, graph->vertex_count, &answer->pool);
    if (run->options.hierarchy && !answer->pool.failed)
        wg_nest_levels(graph->vertex_count, answer);
    return wg_pool_status(&answer->pool, &run->error);
}

// They follow the communities, from coarse to fine.
static void add_levels(const wg_communities *answer, wg_result *result) {
    typedef char level_name[sizeof "level_4294967295"];
    level_name *names = WG_TAKE(&result->pool, WG_MAX_LEVELS, level_name);
    for (uint32_t level = answer->level_count; names && level-- > 1;) {
        snprintf(names[level], sizeof *names, "level_%u", level);
        result->columns[result->column_count++] =
            (wg_values){names[level], WG_LABEL, answer->levels[level - 1]};
    }
    wg_set_count(result, "levels", answer->level_count);
}

static wg_status call(const wg_variant *finder, const wg_graph *graph, wg_run *run,
                      wg_result *result) {
    wg_communities answer = {.modularity = NAN};
    wg_status status = find(finder, graph, run, &answer);
    result->pool = answer.pool;
    result->columns[result->column_count++] = (wg_values){"community", WG_LABEL, answer.of};
    result->sweeps = answer.trace;
    result->sweep_count = answer.sweep_count;
    wg_set_number(result, "modularity", answer.modularity);
    wg_set_count(result, "communities", answer.count);
    if (status == WG_OK && run->options.hierarchy)
        add_levels(&answer, result);
    return status;
}

static wg_status summarise(const wg_graph *graph, wg_run *run, wg_result *result) {
    const wg_vertex *labels = result->columns->items;
    if (wg_optimises_cpm(&run->options)) {
        wg_set_number(result, "modularity",
                      wg_total_volume(graph) > 0 ? wg_modularity(graph, labels, 1, &result->pool)
                                                 : NAN);
        wg_set_number(result, "cpm", wg_cpm(graph, labels, run->options.resolution, &result->pool));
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
                  wg_modularity(graph, labels, options->resolution, &result->pool));
    return wg_pool_status(&result->pool, error);
}

static wg_status verify(const wg_graph *graph, const wg_options *options, const wg_result *expected,
                        wg_result *found, wg_error *error) {
    (void)expected;
    const wg_answer_field *count = wg_find_field(found, "communities");
    const wg_communities answer = {found->columns->items, count ? (wg_vertex)count->count : 0,
                                   wg_field_number(found, "modularity")};
    wg_vertex disconnected;
    wg_status status =
        wg_verify_communities(graph, modularity_resolution(options), &answer, &disconnected, error);
    if (status == WG_OK && wg_optimises_cpm(options))
        status = wg_verify_cpm(graph, options->resolution, &answer, wg_field_number(found, "cpm"),
                               error);
    if (status == WG_OK)
        wg_set_count(found, "disconnected", disconnected);
    return status;
}

const wg_kernel_descriptor wg_louvain_descriptor = {
    .kernel = &wg_louvain_kernel,
    .parameters = WG_PARAMETERS(&resolution, &wg_objective_parameter, &effort,
                                &wg_seconds_parameter, &seed, &hierarchy, &truth, &truth_columns),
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
    .verify = verify,
    .prepare = prepare,
    .quality_under = quality_under,
    .summarise = summarise,
    .adopt = adopt,
    .call = call,
};

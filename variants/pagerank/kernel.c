// PageRank, as the harness and wedge/kernel.h see it.
#include <stdio.h>
#include <stdlib.h>

#include "variants/driver/driver.h"
#include "variants/pagerank/walk.h"
#include "variants/pregel/pregel.h"
#include "variants/scores.h"

extern const wg_variant wg_pagerank_auto;

const wg_kernel wg_pagerank_kernel = {
    .name = "pagerank",
    .summary = "rank the vertices by a random walk",
    .baseline = "pull",
    .tuned = &wg_pagerank_auto,
    .directed = true,
};

static const wg_parameter iterations = {"iterations",
                                        WG_INTEGER,
                                        "20",
                                        "take exactly so many rounds, as a benchmark does",
                                        .least = 1,
                                        .excludes = "tolerance",
                                        WG_OPTION(iterations)};
static const wg_parameter tolerance = {
    "tolerance",
    WG_REAL,
    NULL,
    "instead, stop when the ranks change by less, in sum (1e-10 for one answer)",
    "T",
    .positive = true,
    WG_OPTION(tolerance)};
static const wg_parameter sinks = {"sinks",       WG_CHOICE,
                                   "spread",      "the rank of vertices without arcs out",
                                   "spread|drop", WG_OPTION(sinks)};
static const wg_parameter weighted = {"weighted",
                                      WG_FLAG,
                                      NULL,
                                      "PageRank follows the weights",
                                      .excludes = "unweighted",
                                      WG_OPTION(follow_weights)};
static const wg_parameter top = {"top",
                                 WG_INTEGER,
                                 "10",
                                 "print the K highest ranks, by default only without --output",
                                 "K",
                                 .least = 1,
                                 .most = INT32_MAX,
                                 .one_answer = true};

// The ranks are then within 6e-10 of their limit, in sum.
static const double USUAL_TOLERANCE = 1e-10;

// Floats go on changing by about a tenth of this.
static const double LEAST_SINGLE_TOLERANCE = 1e-6;

static wg_status prepare(wg_options *options, wg_error *error) {
    bool single = wg_is_single_precision(options);
    options->weights = options->follow_weights;
    if (options->exhaustive && options->tolerance == 0 && !wg_is_set(options, iterations.name))
        options->tolerance = single ? LEAST_SINGLE_TOLERANCE : USUAL_TOLERANCE;
    if (single && options->tolerance > 0 && options->tolerance < LEAST_SINGLE_TOLERANCE)
        return wg_fail(error, WG_BAD_INPUT, "--precision single cannot reach a tolerance below %g",
                       LEAST_SINGLE_TOLERANCE);
    return WG_OK;
}

// A plugin shows that it heeds a parameter by declaring it too.
static wg_status check_heeded(const wg_variant *variant, wg_run *run) {
    if (run->options.follow_weights && !variant->follows_weights)
        return wg_fail(&run->error, WG_DECLINED, "%s does not follow weights", variant->name);
    const char *name = wg_is_set(&run->options, wg_personalize_parameter.name)
                           ? wg_personalize_parameter.name
                       : wg_get_real(&run->options, &wg_damping_parameter) != WG_DAMPING
                           ? wg_damping_parameter.name
                           : NULL;
    if (!name || wg_heeds(variant, name))
        return WG_OK;
    return wg_fail(&run->error, WG_DECLINED, "%s does not take --%s", variant->name, name);
}

static wg_status call(const wg_variant *variant, const wg_graph *graph, wg_run *run,
                      wg_result *result) {
    wg_status status = check_heeded(variant, run);
    if (status != WG_OK)
        return status;
    return wg_call_scorer(variant, (wg_graph_or_file){graph}, run, "pagerank", "iterations",
                          result);
}

static wg_status call_on_file(const wg_variant *variant, const char *path, wg_run *run,
                              wg_graph *outline, wg_result *result) {
    return wg_call_scorer(variant, (wg_graph_or_file){NULL, path, outline}, run, "pagerank",
                          "iterations", result);
}

static void remark_on_weights(wg_run *run) {
    const wg_reading *reading = run->options.reading;
    if (!reading || reading->weighted || run->options.unweighted)
        return;
    if (run->options.follow_weights)
        wg_add_remark(run, "it has no weights for --weighted to follow");
    else if (*reading->columns.weight)
        wg_add_remark(run, "its weights (%s) are ignored; --weighted follows them",
                      reading->columns.weight);
}

// So that two correct runs compare as equal.
static double to_8_digits(double value) {
    char text[32];
    snprintf(text, sizeof text, "%.8g", value);
    return strtod(text, NULL);
}

static wg_status summarise(const wg_graph *graph, wg_run *run, wg_result *result) {
    const wg_options *options = &run->options;
    const double *ranks = result->columns->items;
    double sum = 0;
    double highest = 0;
    for (wg_vertex v = 0; v < graph->vertex_count; v++) {
        sum += ranks[v];
        highest = highest > ranks[v] ? highest : ranks[v];
    }
    if (options->follow_weights && !isfinite(sum))
        return wg_fail(&run->error, WG_BAD_INPUT,
                       "some weights are too large or too small for their shares to be worked out "
                       "in doubles; scale them");
    wg_set_number(result, "sum", to_8_digits(sum));
    wg_set_number(result, "highest_rank", highest > 0 ? to_8_digits(highest) : NAN);
    if (wg_is_set(options, top.name) || (options->exhaustive && !options->per_vertex))
        wg_set_top(result, "rank", graph->vertex_count, (uint64_t)wg_get_integer(options, &top));
    remark_on_weights(run);
    return WG_OK;
}

// A peer does not say how many rounds it took. Its ranks show whether they were as many as asked.
static wg_status adopt(const wg_graph *graph, const wg_options *options, wg_result *result,
                       wg_error *error) {
    (void)error;
    if (options->tolerance == 0)
        wg_set_count(result, "iterations", graph->vertex_count ? options->iterations : 0);
    return WG_OK;
}

const wg_kernel_descriptor wg_pagerank_descriptor = {
    .kernel = &wg_pagerank_kernel,
    .parameters =
        WG_PARAMETERS(&iterations, &tolerance, &wg_damping_parameter, &wg_personalize_parameter,
                      &wg_precision_parameter, &sinks, &weighted, &top, WG_PROGRAM_PARAMETERS),
    .fields = WG_QUANTITIES({"iterations", WG_COUNT, "the rounds that it took"},
                            {"sum", WG_NUMBER, "of the ranks, to 8 digits"},
                            {"highest_rank", WG_NUMBER, "to 8 digits"},
                            {"top", WG_TOP, "the vertices of highest rank"}),
    .values =
        WG_QUANTITIES({"pagerank", WG_NUMBER, "the share of its time that the walk spends there"}),
    .claim = "highest_rank",
    .example = "graph.txt --top 20",
    .traces = true,
    .expect = wg_expect_ranks,
    .verify = wg_verify_ranks,
    .prepare = prepare,
    .summarise = summarise,
    .adopt = adopt,
    .call = call,
    .call_on_file = call_on_file,
};

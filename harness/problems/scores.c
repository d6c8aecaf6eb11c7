// PageRank and shortest paths, whose answer is a number for each vertex.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/bits.h"
#include "common/read/vertex_table.h"
#include "harness/problems/problem.h"
#include "variants/pregel/pregel.h"

// Sums of millions of shares in any order stay well within this, relatively.
static const double RANK_ERROR = 1e-9;

static wg_status solve(const wg_variant *variant, wg_run *run, solution *found) {
    return wg_score(variant, found->graph, run, &found->scores);
}

static wg_status solve_file(const wg_variant *variant, const char *path, wg_run *run,
                            wg_graph *graph, solution *found) {
    return wg_score_file(variant, path, run, graph, &found->scores);
}

static json_t *list_highest(const solution *found, uint32_t count) {
    wg_aggregator highest = wg_top_aggregator((uint32_t)wg_min(count, found->graph->vertex_count));
    wg_top *top = allocate(1, highest.size);
    highest.start(top, highest.size);
    for (wg_vertex v = 0; v < found->graph->vertex_count; v++)
        highest.add(top, &(wg_scored){found->scores.of[v], v});
    wg_scored *items = allocate(top->count, sizeof *items);
    wg_list_top(top, items);
    json_t *list = json_array();
    for (uint32_t i = 0; i < top->count; i++)
        json_array_append_new(list, json_pack("{so sf}", "id",
                                              json_text(id_of(found->graph, items[i].vertex)),
                                              "rank", items[i].score));
    return list;
}

static json_t *summarise_ranks(const solution *found, const arguments *given) {
    enum { USUAL_TOP = 10 };
    double sum = 0;
    double highest = NAN;
    for (wg_vertex v = 0; v < found->graph->vertex_count; v++) {
        sum += found->scores.of[v];
        highest = highest > found->scores.of[v] ? highest : found->scores.of[v];
    }
    json_t *summary = json_object();
    json_put(summary, "iterations", json_count(found->scores.rounds));
    // Rounded, so that two correct runs compare as equal.
    json_put(summary, "sum", json_measure(strtod(format("%.8g", sum), NULL)));
    json_put(summary, "highest_rank", json_measure(strtod(format("%.8g", highest), NULL)));
    if (given && (given->top || !given->output))
        json_put(summary, "top",
                 list_highest(found, given->top ? (uint32_t)given->top : USUAL_TOP));
    return summary;
}

static json_t *summarise_distances(const solution *found, const arguments *given) {
    (void)given;
    uint64_t reached = 0;
    double farthest = 0;
    for (wg_vertex v = 0; v < found->graph->vertex_count; v++) {
        double distance = found->scores.of[v];
        reached += distance < INFINITY;
        farthest = distance < INFINITY && distance > farthest ? distance : farthest;
    }
    return json_pack("{so so sf}", "source", json_text(id_of(found->graph, found->scores.source)),
                     "reached", json_count(reached), "farthest", farthest);
}

static wg_status expect_ranks(solution *expected, wg_error *error) {
    return wg_plain_pagerank(expected->graph, expected->options, &expected->scores, error);
}

static wg_status expect_distances(solution *expected, wg_error *error) {
    return wg_plain_sssp(expected->graph, expected->options, &expected->scores, error);
}

static wg_status compare(const solution *found, const solution *expected, const char *what,
                         double relative, wg_error *error) {
    for (wg_vertex v = 0; v < found->graph->vertex_count; v++) {
        double value = found->scores.of[v];
        double right = expected->scores.of[v];
        if (value != right && !(fabs(value - right) < relative * right))
            return wg_fail(error, WG_WRONG, "the %s of vertex %s is %.17g; the verifier has %.17g",
                           what, id_of(found->graph, v), value, right);
    }
    return WG_OK;
}

// Rounding may carry a change across the tolerance. The rounds between the two ends then change the
// ranks by no more than it, damped each time.
static wg_status verify_ranks(const solution *found, const solution *expected, json_t *summary,
                              wg_error *error) {
    (void)summary;
    double tolerance = expected->options->tolerance;
    bool same_rounds = found->scores.rounds == expected->scores.rounds;
    if (!same_rounds && tolerance == 0)
        return wg_fail(error, WG_WRONG, "it took %u rounds, and not %u", found->scores.rounds,
                       expected->scores.rounds);
    if (same_rounds)
        return compare(found, expected, "rank", RANK_ERROR, error);
    double difference = 0;
    for (wg_vertex v = 0; v < found->graph->vertex_count; v++)
        difference += fabs(found->scores.of[v] - expected->scores.of[v]);
    if (difference <= tolerance / (1 - WG_DAMPING) + 1e-13)
        return WG_OK;
    return wg_fail(error, WG_WRONG,
                   "it stopped after %u rounds, %g from the verifier's ranks after %u",
                   found->scores.rounds, difference, expected->scores.rounds);
}

static wg_status verify_distances(const solution *found, const solution *expected, json_t *summary,
                                  wg_error *error) {
    (void)summary;
    return compare(found, expected, "distance", 0, error);
}

// The lines are as --output writes them, in any order.
static wg_status adopt(solution *found, double claim, const char *path, wg_error *error) {
    wg_scores *answer = &found->scores;
    wg_vertex n = found->graph->vertex_count;
    answer->rounds = (uint32_t)claim;
    answer->of = WG_TAKE(&answer->pool, n, double);
    if (!answer->of)
        return wg_out_of_memory(error);
    for (wg_vertex v = 0; v < n; v++)
        answer->of[v] = NAN;
    wg_vertex_table table;
    wg_status status = wg_open_vertex_table(&table, path, '\t', found->graph, error);
    if (status == WG_OK && n)
        status = wg_find_source(found->graph, found->options, &answer->source, error);
    for (wg_splitter row; status == WG_OK && wg_next_table_row(&table, &row);) {
        wg_field id;
        wg_field value;
        wg_vertex v;
        if (!wg_next_field(&row, &id) || !wg_cell_vertex(&table, id, &v) ||
            !wg_next_field(&row, &value) || !wg_parse_number(value, '.', &answer->of[v]))
            status = WG_REFUSE_TABLE_ROW(&table, "this is not a vertex and a number");
    }
    wg_close_vertex_table(&table);
    return status;
}

static void record_trace(const solution *found, json_t *row) {
    for (uint32_t i = 0; i < found->scores.trace_count; i++) {
        const wg_superstep *step = &found->scores.trace[i];
        json_push(row, "supersteps",
                  json_pack("{so so so sf}", "active", json_count(step->active), "messages",
                            json_count(step->messages), "bytes",
                            step->pulled ? json_null() : json_count(step->bytes), "seconds",
                            step->seconds));
    }
}

static value_columns list_column(const solution *found, const char *name) {
    value_columns values = {0};
    APPEND(values, ((value_column){name, .reals = found->scores.of}));
    return values;
}

static value_columns list_ranks(const solution *found) {
    return list_column(found, "pagerank");
}

static value_columns list_distances(const solution *found) {
    return list_column(found, "distance");
}

static void release(solution *found) {
    wg_scores_free(&found->scores);
}

const problem pagerank_problem = {
    .kernel = &wg_pagerank_kernel,
    .claim = "iterations",
    .command = FOR_PAGERANK,
    .solve = solve,
    .solve_file = solve_file,
    .summarise = summarise_ranks,
    .expect = expect_ranks,
    .verify = verify_ranks,
    .adopt = adopt,
    .record_trace = record_trace,
    .list_values = list_ranks,
    .release = release,
};

const problem sssp_problem = {
    .kernel = &wg_sssp_kernel,
    .claim = "reached",
    .command = FOR_SSSP,
    .solve = solve,
    .solve_file = solve_file,
    .summarise = summarise_distances,
    .expect = expect_distances,
    .verify = verify_distances,
    .adopt = adopt,
    .record_trace = record_trace,
    .list_values = list_distances,
    .release = release,
};

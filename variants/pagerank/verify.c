// The verifier. In a round each vertex adds its share to its neighbours, on one thread and in long
// doubles. A fixed number of rounds is repeated in that way. An answer to a tolerance is judged by
// one further round, however it was reached.
#include <float.h>
#include <string.h>

#include "common/checks.h"
#include "variants/driver/driver.h"
#include "variants/pagerank/walk.h"

// Sums of millions of shares in any order stay well within this, relatively.
static const double RANK_ERROR = 1e-9;

// The variants keep floats, but add up long rows in doubles. A peer that has floats may not.
static const double SINGLE_ERROR = 1e-4;

static long double weight_at(const wg_graph *graph, const wg_options *options, uint64_t position) {
    return options->follow_weights ? wg_weight(graph, position) : 1;
}

static double take_round(const wg_graph *graph, const wg_options *options, const wg_walk *walk,
                         double *ranks, long double *sums) {
    wg_vertex n = graph->vertex_count;
    long double dangling = 0;
    for (wg_vertex v = 0; v < n; v++) {
        long double loop =
            options->follow_weights ? wg_loop_weight(graph, v) : wg_has_loop(graph, v);
        long double total = loop;
        for (uint64_t e = graph->offsets[v]; e < graph->offsets[v + 1]; e++)
            total += weight_at(graph, options, e);
        long double share = total > 0 ? ranks[v] / total : 0;
        for (uint64_t e = graph->offsets[v]; e < graph->offsets[v + 1]; e++)
            sums[graph->neighbours[e]] += share * weight_at(graph, options, e);
        sums[v] += share * loop;
        dangling += total == 0 && options->sinks == WG_SINKS_SPREAD ? ranks[v] : 0;
    }
    long double change = 0;
    for (wg_vertex v = 0; v < n; v++) {
        long double landing = walk->teleport ? walk->teleport[v] : 1.0L / n;
        double rank = (double)((1 - walk->damping) * landing +
                               walk->damping * (sums[v] + dangling * landing));
        change += fabs(rank - ranks[v]);
        ranks[v] = rank;
        sums[v] = 0;
    }
    return (double)change;
}

wg_status wg_plain_pagerank(const wg_graph *graph, const wg_options *options, wg_scores *right,
                            wg_error *error) {
    if (right)
        *right = (wg_scores){0};
    if (wg_check_graph(graph, options && right, error) != WG_OK)
        return WG_BAD_INPUT;
    right->of = WG_TAKE(&right->pool, graph->vertex_count, double);
    long double *sums = WG_TAKE(&right->pool, graph->vertex_count, long double);
    wg_walk walk;
    wg_status status = right->pool.failed
                           ? wg_out_of_memory(error)
                           : wg_describe_walk(graph, options, &walk, &right->pool, error);
    if (status != WG_OK) {
        wg_scores_free(right);
        return status;
    }
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        right->of[v] = 1.0 / graph->vertex_count;
    for (bool settled = graph->vertex_count == 0;
         !settled && right->rounds < wg_most_rounds(options); right->rounds++)
        settled = take_round(graph, options, &walk, right->of, sums) < options->tolerance;
    wg_pool_drop(&right->pool, sums);
    wg_pool_drop(&right->pool, walk.teleport);
    return WG_OK;
}

wg_status wg_expect_ranks(const wg_graph *graph, const wg_options *options, wg_result *expected,
                          wg_error *error) {
    if (options->tolerance > 0)
        return WG_OK;
    wg_scores right;
    wg_status status = wg_plain_pagerank(graph, options, &right, error);
    if (status == WG_OK)
        memcpy(expected->columns->items, right.of, graph->vertex_count * sizeof *right.of);
    wg_set_count(expected, "iterations", right.rounds);
    wg_pool_free(&right.pool);
    return status;
}

// What rounding in doubles can add to a round's change, in sum: a sum of k terms is off by at most
// k · DBL_EPSILON / 2 of itself. A rank sums the shares into it, a strength sums the weights out of
// a vertex, and the sinks' ranks are summed as well.
static double rounding_bound(const wg_graph *graph, const wg_options *options, const double *ranks,
                             const wg_result *found) {
    enum { OTHER_OPERATIONS = 8 };
    double terms = 0;
    double sinks = 0;
    double sink_rank = 0;
    for (wg_vertex v = 0; v < graph->vertex_count; v++) {
        uint64_t count = graph->in_offsets[v + 1] - graph->in_offsets[v] + OTHER_OPERATIONS +
                         (options->follow_weights ? wg_degree(graph, v) : 0);
        terms += (double)count * fmin(fabs(ranks[v]), 1);
        sinks += wg_degree(graph, v) == 0;
        sink_rank += wg_degree(graph, v) == 0 ? fmin(fabs(ranks[v]), 1) : 0;
    }
    return (terms + sinks * sink_rank) *
           (found->rounding > FLT_EPSILON ? FLT_EPSILON : DBL_EPSILON) / 2;
}

// What a rank may be off, relatively, for being kept in a float or printed like one.
static double single_rounding(const wg_options *options, const wg_result *found) {
    return fmax(found->rounding, wg_is_single_precision(options) ? SINGLE_ERROR : 0);
}

// A round shrinks the distance between any two vectors by the damping factor d. So ranks that it
// changes by r are within r / (1 - d) of the true ones. Rounds in doubles may never settle further
// than 2 / (1 - d) times the rounding of one.
static wg_status verify_convergence(const wg_graph *graph, const wg_options *options,
                                    const wg_result *found, wg_error *error) {
    const double *ranks = found->columns->items;
    wg_pool pool = {0};
    double *next = WG_TAKE(&pool, graph->vertex_count, double);
    long double *sums = WG_TAKE(&pool, graph->vertex_count, long double);
    wg_walk walk;
    wg_status status = pool.failed ? wg_out_of_memory(error)
                                   : wg_describe_walk(graph, options, &walk, &pool, error);
    double change = status == WG_OK
                        ? take_round(graph, options, &walk,
                                     memcpy(next, ranks, graph->vertex_count * sizeof *ranks), sums)
                        : 0;
    wg_pool_free(&pool);
    if (status != WG_OK)
        return status;
    double allowed = options->tolerance + single_rounding(options, found) / 10 +
                     2 * rounding_bound(graph, options, ranks, found) / (1 - walk.damping);
    if (change <= allowed)
        return WG_OK;
    return wg_fail(error, WG_WRONG,
                   "one more round changes its ranks by %.3g in sum; the tolerance and rounding "
                   "allow %.3g",
                   change, allowed);
}

wg_status wg_verify_ranks(const wg_graph *graph, const wg_options *options,
                          const wg_result *expected, wg_result *found, wg_error *error) {
    if (options->tolerance > 0)
        return verify_convergence(graph, options, found, error);
    double rounds = wg_field_number(found, "iterations");
    if (rounds != wg_field_number(expected, "iterations"))
        return wg_fail(error, WG_WRONG, "it took %.0f rounds, and not %.0f", rounds,
                       wg_field_number(expected, "iterations"));
    const double *ranks = found->columns->items;
    const double *right = expected->columns->items;
    // Beyond that only on a hub with tens of millions of arcs.
    double error_bound = single_rounding(options, found) +
                         fmax(RANK_ERROR, rounding_bound(graph, options, right, found) /
                                              (1 - wg_get_real(options, &wg_damping_parameter)));
    // Far from where the jumps land, a rank may be below the least float.
    double least = single_rounding(options, found) > 0 ? FLT_MIN / FLT_EPSILON : DBL_MIN;
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        if (ranks[v] != right[v] && !(fabs(ranks[v] - right[v]) < error_bound * right[v] + least))
            return wg_fail(error, WG_WRONG,
                           "the rank of vertex %s is %.17g; the verifier has %.17g",
                           WG_SHOW_ID(graph, v), ranks[v], right[v]);
    return WG_OK;
}

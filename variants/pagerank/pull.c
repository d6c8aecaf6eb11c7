// The textbook loop: in each round a vertex sums the shares of the vertices that point at it.
#include "variants/pagerank/walk.h"
#include "variants/scores.h"

enum { CHUNK = 1024 }; // vertices that a thread takes at a time

// Returns the rank of the sinks.
static double share_out(const wg_graph *graph, bool weighted, const double *ranks, double *shares) {
    double dangling = 0;
#pragma omp parallel for schedule(static) reduction(+ : dangling)
    for (wg_vertex v = 0; v < graph->vertex_count; v++) {
        double parts =
            weighted ? wg_strength(graph, v) : wg_degree(graph, v) + wg_has_loop(graph, v);
        shares[v] = parts == 0 ? 0 : ranks[v] / parts;
        dangling += parts == 0 ? ranks[v] : 0;
    }
    return dangling;
}

// Returns the change of the ranks, in sum.
static double pull(const wg_graph *graph, const wg_walk *walk, const double *shares, double jumping,
                   double *ranks) {
    bool weighted = walk->weighted;
    double even = jumping / graph->vertex_count;
    double change = 0;
#pragma omp parallel for schedule(dynamic, CHUNK) reduction(+ : change)
    for (wg_vertex v = 0; v < graph->vertex_count; v++) {
        double sum = shares[v] * (weighted ? wg_loop_weight(graph, v) : wg_has_loop(graph, v));
        for (uint64_t e = graph->in_offsets[v]; e < graph->in_offsets[v + 1]; e++)
            sum += shares[graph->in_neighbours[e]] * (weighted ? graph->in_weights[e] : 1);
        double rank = (walk->teleport ? jumping * walk->teleport[v] : even) + walk->damping * sum;
        change += fabs(rank - ranks[v]);
        ranks[v] = rank;
    }
    return change;
}

static wg_status score(const wg_graph *graph, wg_run *run, wg_scores *answer) {
    wg_status status = wg_check_direct_options("pull", run);
    wg_vertex n = graph->vertex_count;
    if (status != WG_OK || n == 0)
        return status;
    const wg_options *options = &run->options;
    wg_pool pool = {0};
    wg_walk walk;
    if ((status = wg_describe_walk(graph, options, &walk, &pool, &run->error)) != WG_OK) {
        wg_pool_free(&pool);
        return status;
    }
    double *shares = WG_TAKE(&pool, n, double);
    for (wg_vertex v = 0; v < n; v++)
        answer->of[v] = 1.0 / n;
    uint32_t most = wg_most_rounds(options);
    for (bool settled = !shares; !settled && answer->rounds < most &&
                                 wg_keep_going(run, "rounds", (double)answer->rounds / most);
         answer->rounds++) {
        double jumping =
            wg_jumping_rank(&walk, share_out(graph, walk.weighted, answer->of, shares));
        settled = pull(graph, &walk, shares, jumping, answer->of) < options->tolerance;
    }
    return wg_pool_finish(&pool, &run->error);
}

const wg_variant wg_pagerank_pull = {
    .kernel = &wg_pagerank_kernel,
    .name = "pull",
    .summary = "the textbook loop: each vertex sums the shares into it",
    .follows_weights = true,
    .run.score = score,
};

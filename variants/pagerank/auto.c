// Cache-blocked PageRank, without the vertex model. A round streams through the matrix in tiles,
// with no branch on any row's length. The same ranks come out on any number of threads.
#include <math.h>
#include <omp.h>

#include "variants/pagerank/tiles.h"
#include "variants/pagerank/walk.h"
#include "variants/scores.h"

// Copying moves about 24 bytes an arc, which with the default is the size of a tile's shares.
static const wg_parameter dense_tile = {"dense_tile", WG_INTEGER, "21845",
                                        "arcs from which a tile reads its shares in place",
                                        .tuning = true};

typedef struct {
    const wg_graph *graph;
    wg_tiles matrix;
    double *ranks;
    double *strengths;            // NULL if the weights are ignored
    double *shares, *next_shares; // each vertex's rank over its arcs out, or their weight
    double *sums;                 // a stripe of them for each thread
    double *dangling, *changes;   // by stripe, to be summed in a fixed order
} walk;

// Makes ranks and the next shares of the sums, and clears those.
static void settle_stripe(walk state, size_t stripe, double even, double *sums) {
    const wg_graph graph = *state.graph;
    double dangling = 0;
    double change = 0;
    for (wg_vertex v = state.matrix.stripes[stripe], end = state.matrix.stripes[stripe + 1];
         v < end; v++, sums++) {
        bool looped = wg_has_loop(&graph, v);
        double degree = state.strengths ? state.strengths[v] : wg_degree(&graph, v) + looped;
        if (looped)
            *sums += state.shares[v] * (state.strengths ? graph.loops[v] : 1);
        double rank = even + WG_DAMPING * *sums;
        change += fabs(rank - state.ranks[v]);
        dangling += rank * (degree == 0);
        state.ranks[v] = rank;
        state.next_shares[v] = rank / (degree + (degree == 0));
        *sums = 0;
    }
    state.dangling[stripe] = dangling;
    state.changes[stripe] = change;
}

// Every vertex gets `even`, and with `passing` its neighbours' shares.
static void take_round(walk *state, double even, bool passing) {
    const wg_tiles *matrix = &state->matrix;
#pragma omp parallel if (matrix->stripe_count > 1)
    {
#pragma omp for schedule(dynamic)
        for (size_t column = 0; column < (passing ? matrix->column_count : 0); column++)
            wg_copy_shares(matrix, column, state->shares);
        double *sums = state->sums + (size_t)omp_get_thread_num() * WG_TILE_SIDE;
#pragma omp for schedule(dynamic) nowait
        for (size_t stripe = 0; stripe < matrix->stripe_count; stripe++) {
            if (passing)
                wg_add_shares(matrix, stripe, state->shares, sums);
            settle_stripe(*state, stripe, even, sums);
        }
    }
    double *used = state->shares;
    state->shares = state->next_shares;
    state->next_shares = used;
}

static double sum_of(const double *values, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += values[i];
    return sum;
}

static uint32_t iterate(walk *state, wg_run *run) {
    const wg_options *options = &run->options;
    double n = state->graph->vertex_count;
    size_t stripes = state->matrix.stripe_count;
    uint32_t rounds = 0;
    take_round(state, 1 / n, false);
    for (bool settled = n == 0; !settled && rounds < wg_most_rounds(options); rounds++) {
        if (!wg_keep_going(run, "rounds", (double)rounds / wg_most_rounds(options)))
            break;
        double dangling = options->sinks == WG_SINKS_SPREAD ? sum_of(state->dangling, stripes) : 0;
        take_round(state, (1 - WG_DAMPING + WG_DAMPING * dangling) / n, true);
        settled = sum_of(state->changes, stripes) < options->tolerance;
    }
    return rounds;
}

static double *find_strengths(const wg_graph *graph, wg_pool *pool) {
    double *strengths = WG_TAKE(pool, graph->vertex_count, double);
#pragma omp parallel for schedule(guided)
    for (wg_vertex v = 0; v < (strengths ? graph->vertex_count : 0); v++)
        strengths[v] = wg_strength(graph, v);
    return strengths;
}

static wg_status score(const wg_graph *graph, wg_run *run, wg_scores *answer) {
    wg_status status = wg_check_direct_options("auto", run);
    if (status != WG_OK)
        return status;
    wg_enter(run, WG_ORDER);
    wg_pool pool = {0};
    bool weighted = wg_is_weighted_walk(graph, &run->options);
    walk state = {
        graph,
        wg_cut_tiles(graph, weighted, (uint64_t)wg_get_integer(&run->options, &dense_tile), &pool),
        answer->of};
    state.strengths = weighted ? find_strengths(graph, &pool) : NULL;
    state.shares = WG_TAKE(&pool, graph->vertex_count, double);
    state.next_shares = WG_TAKE(&pool, graph->vertex_count, double);
    state.sums = WG_TAKE(&pool, (size_t)omp_get_max_threads() * WG_TILE_SIDE, double);
    state.dangling = WG_TAKE(&pool, state.matrix.stripe_count, double);
    state.changes = WG_TAKE(&pool, state.matrix.stripe_count, double);
    wg_enter(run, WG_KERNEL);
    if (!pool.failed)
        answer->rounds = iterate(&state, run);
    return wg_pool_finish(&pool, &run->error);
}

const wg_variant wg_pagerank_auto = {
    .kernel = &wg_pagerank_kernel,
    .name = "auto",
    .summary = "no messages: the matrix in cache-sized tiles of 16-bit arcs",
    .follows_weights = true,
    .run.score = score,
    .parameters = WG_PARAMETERS(&dense_tile),
};

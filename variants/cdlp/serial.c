// The definition, with qsort for each vertex's votes.
#include <stdlib.h>

#include "variants/cdlp/cdlp.h"

static int ascending(const void *a, const void *b) {
    return (*(const wg_vertex *)a > *(const wg_vertex *)b) -
           (*(const wg_vertex *)a < *(const wg_vertex *)b);
}

static wg_vertex elect(wg_voters voters, const wg_vertex *labels, wg_vertex v, wg_vertex *votes) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < voters.out.count; i++)
        votes[count++] = labels[voters.out.items[i]];
    for (uint32_t i = 0; i < voters.in.count; i++)
        votes[count++] = labels[voters.in.items[i]];
    qsort(votes, count, sizeof *votes, ascending);
    return count ? wg_longest_run(votes, count) : v;
}

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    enum { BETWEEN_REPORTS = 256 };
    wg_vertex n = graph->vertex_count;
    uint32_t rounds = wg_cdlp_rounds(&run->options);
    wg_vertex *labels = result->columns->items;
    wg_pool pool = {0};
    wg_vertex *before = WG_TAKE(&pool, n, wg_vertex);
    wg_vertex *votes = WG_TAKE(&pool, 2 * (size_t)n, wg_vertex);
    for (wg_vertex v = 0; v < n; v++)
        labels[v] = v;
    for (uint32_t round = 0; !pool.failed && round < rounds; round++) {
        memcpy(before, labels, n * sizeof *labels);
        for (wg_vertex v = 0; v < n; v++) {
            if (v % BETWEEN_REPORTS == 0 &&
                !wg_keep_going(run, "propagating", (double)round / rounds))
                return wg_pool_finish(&pool, &run->error);
            labels[v] = elect(wg_voters_of(graph, v), before, v, votes);
        }
    }
    return wg_pool_finish(&pool, &run->error);
}

const wg_variant wg_cdlp_serial = {
    .kernel = &wg_cdlp_kernel,
    .name = "serial",
    .summary = "qsort of each vertex's votes",
    .serial = true,
    .run.solve = solve,
};

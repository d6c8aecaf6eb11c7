// The verifier neither sorts nor hashes. It counts the votes in an array with a place for every
// label, for every vertex in every round.
#include "variants/cdlp/cdlp.h"

// `votes` is zero before and after.
static wg_vertex elect(wg_voters voters, const wg_vertex *labels, wg_vertex own, uint32_t *votes) {
    const wg_list sides[] = {voters.out, voters.in};
    wg_vertex winner = own;
    uint32_t most = 0;
    for (const wg_list *side = sides; side < sides + 2; side++) {
        for (uint32_t i = 0; i < side->count; i++) {
            wg_vertex label = labels[side->items[i]];
            if (++votes[label] > most || (votes[label] == most && label < winner)) {
                winner = label;
                most = votes[label];
            }
        }
    }
    for (const wg_list *side = sides; side < sides + 2; side++)
        for (uint32_t i = 0; i < side->count; i++)
            votes[labels[side->items[i]]] = 0;
    return winner;
}

wg_status wg_expect_labels(const wg_graph *graph, const wg_options *options, wg_result *expected,
                           wg_error *error) {
    wg_vertex n = graph->vertex_count;
    uint32_t rounds = wg_cdlp_rounds(options);
    wg_pool pool = {0};
    wg_vertex *labels[2];
    labels[rounds % 2] = expected->columns->items;
    labels[1 - rounds % 2] = WG_TAKE(&pool, n, wg_vertex);
    if (pool.failed)
        return wg_pool_finish(&pool, error);
    for (wg_vertex v = 0; v < n; v++)
        labels[0][v] = v;
#pragma omp parallel
    {
        uint32_t *votes = WG_TAKE(&pool, n, uint32_t);
        for (uint32_t round = 0; round < rounds; round++) {
            const wg_vertex *before = labels[round % 2];
#pragma omp for schedule(dynamic, 256)
            for (wg_vertex v = 0; v < n; v++)
                if (votes)
                    labels[1 - round % 2][v] =
                        elect(wg_voters_of(graph, v), before, before[v], votes);
        }
    }
    return wg_pool_finish(&pool, error);
}

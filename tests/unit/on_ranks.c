// Run under mpirun by the cli tests: `on_ranks FILE [large]`.
#include <stdio.h>
#include <stdlib.h>

#include "common/ranks/exchange.h"
#include "tests/unit/gossip.h"

static void check(bool holds, const char *what) {
    if (holds)
        return;
    fprintf(stderr, "failed: %s\n", what);
    exit(EXIT_FAILURE);
}

static void gossip_on(wg_ranks *ranks, const char *path, wg_delivery delivery,
                      wg_partitioner partitioner) {
    wg_options options = wg_default_options();
    options.weights = options.directed = true;
    options.input.undirected = partitioner == WG_BY_RANGE;
    options.partitioner = partitioner;
    options.threads = 1 + ranks->rank;
    options.ranks = ranks;
    wg_run run = wg_run_new(&options);
    wg_job job = gossip_job(delivery);
    wg_graph graph;
    wg_outcome outcome;
    check(wg_pregel_file(&job, path, &run, &graph, &outcome) == WG_OK, run.error.message);
    wg_graph_free(&graph);
    check(wg_load(path, &run, &graph) == WG_OK, run.error.message);
    check(ranks->rank > 0 ? !outcome.values : gossip_agrees(&graph, &outcome), "the outcome");
    wg_graph_free(&graph);
    wg_outcome_free(&outcome);
}

// Rank 0 sends rank 1 more bytes than an int can count.
static void exchange_much(wg_ranks *ranks) {
    const uint64_t size = (UINT64_C(1) << 31) + 12345;
    const uint64_t stride = 100000007;
    wg_pool pool = {0};
    wg_error error;
    wg_rank_buffers out = wg_rank_buffers_new(ranks, &pool);
    wg_rank_buffers in = wg_rank_buffers_new(ranks, &pool);
    out.sizes[1] = ranks->rank == 0 ? size : 0;
    check(wg_rank_buffers_lay_out(&out), "memory");
    char *bytes = wg_rank_buffers_put(&out, 1, ranks->rank == 0 ? size : 0);
    for (uint64_t back = 0; ranks->rank == 0 && back < size; back += stride)
        bytes[size - 1 - back] = (char)(1 + back / stride);
    check(wg_exchange(ranks, &out, &in, &error) == WG_OK, error.message);
    check(in.size == (ranks->rank == 1 ? size : 0), "the size");
    for (uint64_t back = 0; back < in.size; back += stride)
        check(in.bytes[size - 1 - back] == (char)(1 + back / stride), "the bytes");
    wg_pool_free(&pool);
}

int main(int count, char **words) {
    wg_ranks ranks;
    wg_error error;
    check(wg_ranks_start(&ranks, &error) == WG_OK, error.message);
    if (count > 2)
        exchange_much(&ranks);
    ranks.longest_message = 1000;
    for (wg_partitioner partitioner = WG_BY_EDGES; partitioner <= WG_BY_HASH; partitioner++) {
        gossip_on(&ranks, words[1], WG_COMBINE, partitioner);
        gossip_on(&ranks, words[1], WG_QUEUES, partitioner);
    }
    if (ranks.rank == 0)
        puts("all as on threads");
    wg_ranks_end(&ranks);
    return EXIT_SUCCESS;
}

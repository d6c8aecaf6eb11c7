// A vertex program on MPI, from the file to the values on rank 0.
#include "common/bits.h"
#include "common/places.h"
#include "variants/pregel/engine.h"
#include "variants/pregel/pregel.h"

static wg_status find_source(const wg_share *share, const wg_local_graph *local, wg_run *run,
                             wg_vertex *source) {
    wg_ranks *ranks = local->ranks;
    // A degree above a vertex, counted from the end, so that the greatest is the one to take.
    uint64_t best = 0;
    wg_vertex kept;
    if (run->options.source && wg_find_vertex(&share->kept, run->options.source, &kept))
        best = UINT32_MAX - (share->id_ranges.starts[ranks->rank] + kept);
    for (wg_vertex slot = 0; !run->options.source && slot < local->rows.vertex_count; slot++)
        best = wg_max(
            best, (uint64_t)wg_degree(&local->rows, slot) << 32 |
                      (UINT32_MAX - wg_part_member(&local->places, (uint32_t)ranks->rank, slot)));
    best = wg_ranks_max(ranks, best);
    *source = UINT32_MAX - (wg_vertex)best;
    return best ? WG_OK : wg_no_source(&run->options, &run->error);
}

static wg_status gather_values(wg_ranks *ranks, const wg_partition *places, size_t size,
                               wg_outcome *outcome, wg_error *error) {
    wg_vertex n = places->vertex_count;
    wg_partition first = wg_partition_evenly(n, WG_BY_RANGE, places->part_count, &outcome->pool);
    void *all = ranks->rank == 0 ? wg_pool_take(&outcome->pool, n, size) : NULL;
    wg_status status = wg_ranks_check_pool(ranks, &outcome->pool, error);
    if (status != WG_OK)
        return status;
    for (uint32_t part = 1; part < first.part_count; part++)
        first.starts[part] = n;
    status = wg_move_items(ranks, places, outcome->values, &first, all, size, error);
    wg_pool_drop(&outcome->pool, outcome->values);
    outcome->values = all;
    return status;
}

wg_status wg_run_on_ranks(const wg_job *job, const char *path, wg_run *run, wg_graph *graph,
                          wg_outcome *outcome) {
    wg_ranks *ranks = run->options.ranks;
    if (!ranks)
        return wg_no_ranks(&run->error);
    wg_share share;
    wg_local_graph local = {0};
    wg_vertex source = 0;
    uint64_t sent_before = ranks->bytes_sent;
    wg_status status = wg_read_share(path, run, &share);
    if (status == WG_OK)
        status = wg_take_share(&share, run, &local);
    if (status == WG_OK && job->program->has_source)
        status = find_source(&share, &local, run, &source);
    if (status == WG_OK) {
        wg_add_figure(run, "loading_traffic_bytes",
                      (double)wg_ranks_sum(ranks, ranks->bytes_sent - sent_before));
        status = wg_run_supersteps(job, &local, source, run, outcome);
    }
    if (status == WG_OK) {
        wg_enter_step(run, "gather");
        wg_pool_drop(&local.pool, local.rows.neighbours);
        wg_pool_drop(&local.pool, local.rows.weights);
        status =
            gather_values(ranks, &local.places, job->program->value_size, outcome, &run->error);
    }
    *graph = (wg_graph){.vertex_count = local.places.vertex_count,
                        .edge_count = local.edge_count,
                        .directed = local.rows.directed};
    wg_pool_free(&local.pool);
    if (status == WG_OK)
        status = wg_gather_ids(ranks, &share, graph, &run->error);
    wg_share_free(&share);
    return status;
}

#include <string.h>

#include "common/bits.h"
#include "common/ranks/numbering.h"
#include "common/read/pieces.h"
#include "common/scan.h"

enum {
    // With up to this many possible ids for each arc of a share, their bitmap and its index take
    // less memory than the arcs.
    DENSE_IDS_PER_ARC = 16,
    ALWAYS_DENSE = 1 << 16,
};

static wg_status keep_piece(void *arcs, wg_arcs *piece) {
    *(wg_arcs *)arcs = *piece;
    *piece = (wg_arcs){0};
    return WG_OK;
}

static wg_status read_own_lines(const char *path, wg_run *run, wg_pieces *pieces) {
    wg_status status;
    do {
        pieces->remedies = pieces->wanted;
        wg_arcs_free(pieces->context);
        status = wg_read_pieces(path, run, pieces);
        wg_ranks_reduce(run->options.ranks, WG_OR_32, &pieces->wanted, 1);
        status = wg_ranks_agree(run->options.ranks, status, &run->error);
    } while (pieces->wanted != pieces->remedies);
    return status;
}

wg_status wg_assign_id_ranges(wg_ranks *ranks, uint64_t own_count, wg_share *share,
                              wg_error *error) {
    uint64_t count = wg_ranks_sum(ranks, own_count);
    if (count > WG_MAX_VERTICES)
        return wg_fail(error, WG_BAD_INPUT, "more than %d vertices", WG_MAX_VERTICES);
    wg_graph *kept = &share->kept;
    size_t bounds = (size_t)ranks->count + 1;
    share->id_ranges = (wg_partition){WG_BY_RANGE, (uint32_t)ranks->count, (wg_vertex)count,
                                      WG_TAKE(&kept->pool, bounds, wg_vertex)};
    kept->vertex_count = (wg_vertex)own_count;
    kept->ids = WG_TAKE(&kept->pool, own_count, uint64_t);
    wg_status status = wg_ranks_check_pool(ranks, &kept->pool, error);
    if (status == WG_OK) {
        wg_ranks_gather(ranks, &kept->vertex_count, sizeof(wg_vertex), share->id_ranges.starts);
        wg_scan_counts(share->id_ranges.starts, bounds);
    }
    return status;
}

static wg_status number_vertices(wg_ranks *ranks, const wg_pieces *pieces, wg_share *share,
                                 wg_error *error) {
    if (share->arcs.names.text)
        return wg_number_names(ranks, share, error);

    uint64_t id_limit = wg_ranks_max(
        ranks, wg_min(wg_max(share->arcs.id_limit, pieces->metadata.end_id), INT64_MAX));
    uint64_t affordable =
        DENSE_IDS_PER_ARC * pieces->tally.arcs / (uint64_t)ranks->count + ALWAYS_DENSE;
    if (id_limit > wg_min(affordable, UINT32_MAX - 31) && !pieces->metadata.end_id)
        return wg_number_sparse_ids(ranks, share, error);
    return wg_number_dense_ids(ranks, id_limit, pieces->metadata.first_id, pieces->metadata.end_id,
                               share, error);
}

wg_status wg_read_share(const char *path, wg_run *run, wg_share *share) {
    wg_ranks *ranks = run->options.ranks;
    wg_arcs *arcs = &share->arcs;
    *share = (wg_share){0};
    wg_pieces pieces = {(uint32_t)ranks->rank, (uint32_t)ranks->count, .take = keep_piece,
                        .context = arcs};
    wg_enter(run, WG_READ);
    wg_enter_step(run, "parse");
    wg_status status = read_own_lines(path, run, &pieces);
    if (status != WG_OK)
        return status;
    wg_enter_step(run, "number");
    wg_ranks_reduce(ranks, WG_SUM_64, &pieces.tally, sizeof pieces.tally / sizeof(uint64_t));
    status = number_vertices(ranks, &pieces, share, &run->error);
    if (status != WG_OK)
        return status;
    while (arcs->block_count && arcs->blocks[arcs->block_count - 1].lone)
        arcs->block_count--;
    arcs->id_limit = share->id_ranges.vertex_count;
    arcs->undirected = pieces.metadata.undirected;
    share->weighted = pieces.tally.weights > 0;
    return wg_check_pieces(&pieces, arcs->id_limit, run);
}

// The ranks' bytes one after another, on rank 0, in the pool.
static wg_status concatenate(wg_ranks *ranks, wg_bytes own, wg_pool *pool, char **all,
                             wg_error *error) {
    wg_rank_buffers out = wg_rank_buffers_new(ranks, pool);
    wg_rank_buffers in = wg_rank_buffers_new(ranks, pool);
    if (!pool->failed) {
        out.starts[0] = own.bytes;
        out.sizes[0] = own.size;
    }
    wg_status status = wg_exchange(ranks, &out, &in, error);
    *all = ranks->rank == 0 ? in.bytes : NULL;
    return status;
}

wg_status wg_gather_ids(wg_ranks *ranks, const wg_share *share, wg_graph *graph, wg_error *error) {
    const wg_graph *kept = &share->kept;
    char *ids;
    wg_status status =
        concatenate(ranks, (wg_bytes){(char *)kept->ids, kept->vertex_count * sizeof *kept->ids},
                    &graph->pool, &ids, error);
    graph->ids = (uint64_t *)ids;
    if (status != WG_OK || !kept->names.text)
        return status;
    wg_vertex n = ranks->rank == 0 ? graph->vertex_count : 0;
    wg_names *names = &graph->names;
    names->starts = WG_TAKE(&graph->pool, (size_t)n + 1, uint64_t);
    status =
        concatenate(ranks, (wg_bytes){kept->names.text, kept->names.starts[kept->vertex_count]},
                    &graph->pool, &names->text, error);
    for (wg_vertex v = 0; status == WG_OK && names->text && v < n; v++)
        names->starts[v + 1] = names->starts[v] + strlen(wg_name_of(*names, v)) + 1;
    return status;
}

void wg_share_free(wg_share *share) {
    wg_arcs_free(&share->arcs);
    wg_graph_free(&share->kept);
}

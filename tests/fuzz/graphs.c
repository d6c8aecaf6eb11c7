#include "tests/fuzz/graphs.h"

#include <math.h>
#include <string.h>

#include "common/digest.h"
#include "common/read/pieces.h"

static wg_status count_piece(void *count, wg_arcs *piece) {
    *(uint64_t *)count += piece->count;
    return WG_OK;
}

static void read_in_shares(const char *path, const wg_options *options, const wg_arcs *whole) {
    uint64_t count = 0;
    bool fine = true;
    for (uint32_t share = 0; share < 2; share++) {
        wg_run run = wg_run_new(options);
        wg_pieces pieces = {share, 2, 1000, .take = count_piece, .context = &count};
        wg_status status = wg_read_pieces(path, &run, &pieces);
        if (pieces.wanted)
            return;
        fine &= status == WG_OK;
    }
    must(!whole || (fine && count == whole->count));
}

void read_in_every_way(const char *path, const wg_options *options) {
    wg_run plain = wg_run_new(options);
    wg_run run = wg_run_new(options);
    wg_arcs arcs;
    wg_status expected = wg_read(wg_find_variant(&wg_read_kernel, "stdio"), path, &plain, &arcs);
    wg_digest digest = wg_digest_arcs(&arcs);
    wg_arcs_free(&arcs);
    wg_status status = wg_read(wg_tuned_variant(&wg_read_kernel), path, &run, &arcs);
    wg_digest again = wg_digest_arcs(&arcs);
    must(status == expected && again.hash == digest.hash &&
         (again.weight == digest.weight || isnan(digest.weight)));
    read_in_shares(path, options, status == WG_OK ? &arcs : NULL);
    wg_graph graph;
    if (status == WG_OK &&
        wg_build(wg_tuned_variant(&wg_build_kernel), &arcs, &run, &graph) == WG_OK) {
        wg_digest_graph(&graph, &digest, &run.error);
        for (wg_vertex v = 0; graph.names.text && v < graph.vertex_count; v++)
            must(strlen(wg_name_of(graph.names, v)) < SIZE_MAX);
        wg_graph_free(&graph);
    }
}

// The edges that are in a triangle, numbered, with their supports and with rows of their own.
#pragma once

#include "variants/ktruss/ktruss.h"
#include "variants/ktruss/match.h"

#define WG_NO_EDGE UINT32_MAX

typedef struct {
    uint64_t start;
    uint32_t count;
} wg_row_extent;

typedef struct {
    wg_vertex vertex_count;
    uint32_t count;
    wg_arc *ends;
    int32_t *supports;
    wg_row_extent *rows;
    wg_vertex *heads;
    uint32_t *numbers; // beside the heads
    wg_pool pool;
} wg_truss_edges;

// `numbers` gets the edge at each entry of the graph, or WG_NO_EDGE. Free the pool whatever this
// returns.
wg_status wg_list_truss_edges(const wg_graph *graph, wg_run *run, uint32_t *numbers,
                              wg_truss_edges *edges);

static inline wg_edge_row wg_row_of_edges(const wg_truss_edges *edges, wg_vertex v) {
    wg_row_extent row = edges->rows[v];
    return (wg_edge_row){{edges->heads + row.start, row.count}, edges->numbers + row.start};
}

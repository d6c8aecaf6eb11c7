#include <string.h>

#include "variants/pagerank/tuned/matrix.h"

// A self-loop is a piece of its own.
static void count_pieces(const wg_graph *graph, wg_vertex first, wg_vertex end, uint32_t *counts) {
    uint32_t whole = 0;
    uint32_t loops = 0;
    for (wg_vertex v = first; v < end; v++) {
        uint32_t length = (uint32_t)(graph->in_offsets[v + 1] - graph->in_offsets[v]);
        counts[length % WG_PIECE]++;
        whole += length / WG_PIECE;
    }
    for (wg_vertex v = first; graph->loops && v < end; v++)
        loops += wg_has_loop(graph, v);
    counts[0] = 0;
    counts[1] += loops;
    counts[WG_PIECE] = whole;
}

typedef struct {
    uint64_t piece, arc;
} cursor;

static inline void put_piece(const wg_graph *graph, const wg_bins *bins, bool weighted,
                             cursor *next, uint16_t row, uint64_t from, uint32_t length) {
    memcpy(bins->tails + next->arc, graph->in_neighbours + from, WG_PIECE * sizeof *bins->tails);
    if (weighted)
        memcpy(bins->weights + next->arc, graph->in_weights + from, length * sizeof *bins->weights);
    bins->rows[next->piece] = row;
    next->piece += length > 0;
    next->arc += length;
}

static inline void fill_stripe(const wg_matrix *matrix, size_t stripe, bool weighted) {
    const wg_graph graph = *matrix->graph;
    const wg_bins bins = matrix->bins;
    const wg_binned_stripe *own = &bins.stripes[stripe];
    // Pieces of no length are written to the gaps of bin 0, and stay there.
    cursor next[WG_PIECE + 1] = {{own->first_piece, own->first_arc}};
    for (uint32_t length = 0; length < WG_PIECE; length++)
        next[length + 1] =
            (cursor){next[length].piece + own->counts[length] + (length == 0),
                     next[length].arc + (uint64_t)own->counts[length] * length + WG_BIN_GAP};
    wg_vertex first = matrix->stripes[stripe];
    wg_vertex end = matrix->stripes[stripe + 1];
    for (wg_vertex v = first; v < end; v++) {
        uint64_t at = graph.in_offsets[v];
        uint64_t stop = graph.in_offsets[v + 1];
        for (; stop - at >= WG_PIECE; at += WG_PIECE)
            put_piece(&graph, &bins, weighted, &next[WG_PIECE], (uint16_t)(v - first), at,
                      WG_PIECE);
        put_piece(&graph, &bins, weighted, &next[stop - at], (uint16_t)(v - first), at,
                  (uint32_t)(stop - at));
    }
    for (wg_vertex v = first; graph.loops && v < end; v++) {
        if (!wg_has_loop(&graph, v))
            continue;
        if (weighted)
            bins.weights[next[1].arc] = graph.loops[v];
        bins.tails[next[1].arc++] = v;
        bins.rows[next[1].piece++] = (uint16_t)(v - first);
    }
}

wg_matrix wg_bin_rows(const wg_graph *graph, bool weighted, bool prefetch, wg_pool *pool) {
    wg_matrix matrix = wg_cut_stripes(graph, pool);
    wg_bins *bins = &matrix.bins;
    *bins = (wg_bins){WG_TAKE(pool, matrix.stripe_count, wg_binned_stripe), .prefetch = prefetch};
    if (pool->failed)
        return matrix;
#pragma omp parallel for schedule(static) if (matrix.stripe_count > 1)
    for (size_t stripe = 0; stripe < matrix.stripe_count; stripe++)
        count_pieces(graph, matrix.stripes[stripe], matrix.stripes[stripe + 1],
                     bins->stripes[stripe].counts);
    cursor end = {0};
    for (wg_binned_stripe *own = bins->stripes; own < bins->stripes + matrix.stripe_count; own++) {
        own->first_piece = end.piece++;
        own->first_arc = end.arc;
        for (uint32_t length = 0; length <= WG_PIECE; length++)
            end = (cursor){end.piece + own->counts[length],
                           end.arc + (uint64_t)own->counts[length] * length + WG_BIN_GAP};
    }
    bins->rows = WG_TAKE(pool, end.piece, uint16_t);
    bins->tails = WG_TAKE(pool, end.arc, wg_vertex);
    bins->weights = weighted ? WG_TAKE(pool, end.arc, double) : NULL;
    if (pool->failed)
        return matrix;
        // In long runs, so that each thread faults in pages of its own.
#pragma omp parallel for schedule(guided) if (matrix.stripe_count > 1)
    for (size_t stripe = 0; stripe < matrix.stripe_count; stripe++) {
        if (weighted)
            fill_stripe(&matrix, stripe, true);
        else
            fill_stripe(&matrix, stripe, false);
    }
    return matrix;
}

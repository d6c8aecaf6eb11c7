#include "variants/pagerank/tiles.h"

#include "common/bits.h"

enum {
    // A stripe ends early once it has this part of all arcs, so that threads get even loads.
    LEAST_STRIPES = 64,
    LEAST_STRIPE_ARCS = 1 << 14,
    CACHED_COLUMNS = 2, // of tiles, whose shares stay in the cache for all stripes
    // A dense tile is read at this many places at once, so that additions to one row do not wait
    // for each other.
    STREAMS = 4,
};

static void cut_stripes(const wg_graph *graph, wg_tiles *matrix) {
    wg_vertex n = graph->vertex_count;
    uint64_t arcs = wg_max(graph->in_offsets[n] / LEAST_STRIPES + 1, LEAST_STRIPE_ARCS);
    const wg_graph incoming = {.vertex_count = n, .offsets = graph->in_offsets};
    for (wg_vertex row = 0; row < n;) {
        row = (wg_vertex)wg_min(wg_first_row_from(&incoming, graph->in_offsets[row] + arcs),
                                row + WG_TILE_SIDE);
        matrix->stripes[++matrix->stripe_count] = row;
    }
}

static void fill_stripe(const wg_graph *graph, wg_tiles matrix, size_t stripe) {
    const uint64_t *offsets = graph->in_offsets;
    const wg_vertex *tails = graph->in_neighbours;
    wg_vertex first = matrix.stripes[stripe];
    wg_vertex end = matrix.stripes[stripe + 1];
    wg_tile *tiles = matrix.tiles + stripe * matrix.column_count;
    for (uint64_t at = offsets[first], stop = offsets[end]; at < stop; at++)
        tiles[tails[at] >> WG_TILE_SHIFT].count++;
    for (uint64_t t = 0, start = offsets[first]; t < matrix.column_count; start += tiles[t++].count)
        tiles[t].first = start;
    for (wg_vertex row = first; row < end; row++) {
        for (uint64_t at = offsets[row], stop = offsets[row + 1]; at < stop; at++) {
            uint64_t place = tiles[tails[at] >> WG_TILE_SHIFT].first++;
            matrix.rows[place] = (uint16_t)(row - first);
            matrix.columns[place] = (uint16_t)tails[at];
            if (matrix.weights)
                matrix.weights[place] = graph->in_weights[at];
        }
    }
    for (size_t t = 0; t < matrix.column_count; t++)
        tiles[t].first -= tiles[t].count;
}

static void make_room_for_copies(const wg_tiles *matrix, uint64_t dense_from, wg_pool *pool) {
    wg_tile *end = matrix->tiles + matrix->stripe_count * matrix->column_count;
    uint64_t count = 0;
    for (wg_tile *tile = matrix->tiles; tile < end; tile++)
        count += tile->count < dense_from ? tile->count : 0;
    double *next = WG_TAKE(pool, count, double);
    for (wg_tile *tile = matrix->tiles; next && tile < end; tile++) {
        tile->copies = tile->count < dense_from ? next : NULL;
        next += tile->copies ? tile->count : 0;
    }
}

wg_tiles wg_cut_tiles(const wg_graph *graph, bool weighted, uint64_t dense_from, wg_pool *pool) {
    wg_vertex n = graph->vertex_count;
    wg_tiles matrix = {
        .stripes = WG_TAKE(pool, n / WG_TILE_SIDE + LEAST_STRIPES + 2, wg_vertex),
        .column_count = wg_divide_up(n, WG_TILE_SIDE),
        .rows = WG_TAKE(pool, graph->in_offsets[n], uint16_t),
        .columns = WG_TAKE(pool, graph->in_offsets[n], uint16_t),
        .weights = weighted ? WG_TAKE(pool, graph->in_offsets[n], double) : NULL,
    };
    if (matrix.stripes)
        cut_stripes(graph, &matrix);
    matrix.tiles = WG_TAKE(pool, matrix.stripe_count * matrix.column_count, wg_tile);
    if (pool->failed)
        return matrix;
#pragma omp parallel for schedule(dynamic) if (matrix.stripe_count > 1)
    for (size_t stripe = 0; stripe < matrix.stripe_count; stripe++)
        fill_stripe(graph, matrix, stripe);
    if (matrix.column_count > CACHED_COLUMNS)
        make_room_for_copies(&matrix, dense_from, pool);
    return matrix;
}

// In sequence the hardware fetches them faster than one miss after another would.
static void warm_up(const double *shares, size_t count) {
    for (size_t i = 0; i < count; i += WG_CACHE_LINE / sizeof *shares)
        __builtin_prefetch(shares + i, 0, 2);
}

void wg_copy_shares(const wg_tiles *matrix, size_t column, const double *shares) {
    shares += column << WG_TILE_SHIFT;
    warm_up(shares, wg_min(WG_TILE_SIDE,
                           matrix->stripes[matrix->stripe_count] - (column << WG_TILE_SHIFT)));
    for (size_t stripe = 0; stripe < matrix->stripe_count; stripe++) {
        const wg_tile tile = matrix->tiles[stripe * matrix->column_count + column];
        const uint16_t *columns = matrix->columns + tile.first;
        for (uint64_t i = 0; tile.copies && i < tile.count; i++)
            tile.copies[i] = shares[columns[i]];
    }
}

static inline void add_tile(wg_tile tile, const uint16_t *rows, const uint16_t *columns,
                            const double *weights, const double *shares, double *sums) {
    uint64_t length = tile.count / STREAMS;
    for (uint64_t i = 0; i < length; i++) {
#pragma GCC unroll 4
        for (uint64_t stream = 0, at = i; stream < STREAMS; stream++, at += length)
            sums[rows[at]] += shares[columns ? columns[at] : at] * (weights ? weights[at] : 1);
    }
    for (uint64_t at = STREAMS * length; at < tile.count; at++)
        sums[rows[at]] += shares[columns ? columns[at] : at] * (weights ? weights[at] : 1);
}

void wg_add_shares(const wg_tiles *matrix, size_t stripe, const double *shares, double *sums) {
    for (size_t column = 0; column < matrix->column_count; column++) {
        const wg_tile tile = matrix->tiles[stripe * matrix->column_count + column];
        const uint16_t *rows = matrix->rows + tile.first;
        const uint16_t *columns = matrix->columns + tile.first;
        const double *own_shares = shares + (column << WG_TILE_SHIFT);
        if (matrix->weights)
            add_tile(tile, rows, tile.copies ? NULL : columns, matrix->weights + tile.first,
                     tile.copies ? tile.copies : own_shares, sums);
        else if (tile.copies)
            add_tile(tile, rows, NULL, NULL, tile.copies, sums);
        else
            add_tile(tile, rows, columns, NULL, own_shares, sums);
    }
}

// A parallel radix sort without atomics, in which every random access stays inside the cache.
// Only the half of the matrix below the diagonal is sorted, into tiles (tiles.h). The rows of a
// band are then its own strip followed by its column of tiles in the strips further down, and come
// out ascending. In a directed graph every tile is used, and the columns give the arcs into each
// vertex.
#include <omp.h>

#include "common/bits.h"
#include "common/build/tiles.h"
#include "common/tasks.h"
#include "wedge/build.h"

enum {
    // An average band's two lists of arcs take 1 MB.
    ARCS_PER_BAND = 1 << 16,
    BANDS_PER_THREAD = 4,
    // The band of the hubs is many times the average. Many threads wait less for it if bands are
    // smaller than the cache asks for.
    EVEN_BANDS_PER_THREAD = 32,
    LEAST_ARCS_PER_BAND = 1 << 14,
    // Beyond this the pieces and tiles get too small to be worth a cache miss each.
    MOST_BANDS = 2048,
    WIDEST_SHIFT = 16, // a cell has 16 bits for each end
    NARROWEST_SHIFT = 6,
    // Tiles between asking for one's cells and reading them.
    LOOKAHEAD = 8,
};

static unsigned choose_shift(const wg_arcs *arcs) {
    uint64_t threads = (uint64_t)omp_get_max_threads();
    uint64_t even = threads > WG_SMALL_TEAM ? threads * EVEN_BANDS_PER_THREAD : 0;
    uint64_t bands = wg_min(arcs->count / LEAST_ARCS_PER_BAND, even);
    bands = wg_min(wg_max(bands, arcs->count / ARCS_PER_BAND), MOST_BANDS);
    bands = wg_max(bands, threads * BANDS_PER_THREAD);
    return (unsigned)wg_min(wg_max(wg_bit_width(arcs->id_limit / bands), NARROWEST_SHIFT),
                            WIDEST_SHIFT);
}

static void prefetch_tile(const wg_tiling *tiling, size_t strip, size_t tile) {
    if (strip + 2 * (size_t)LOOKAHEAD >= tiling->band_count)
        return;
    const wg_strip *soon = &tiling->strips[strip + LOOKAHEAD];
    __builtin_prefetch(&soon[LOOKAHEAD].starts[tile]);
    if (soon->cells)
        __builtin_prefetch(soon->cells + soon->starts[tile]);
}

// The first strip that has a tile in the band's column.
static size_t first_strip(const wg_tiling *tiling, size_t band) {
    return tiling->end_table.rule.directed ? 0 : band;
}

static void count_columns(const wg_tiling *tiling, size_t band) {
    uint32_t *degrees = tiling->end_table.in_degrees + (band << tiling->shift);
    for (size_t s = first_strip(tiling, band); s < tiling->band_count; s++) {
        prefetch_tile(tiling, s, band);
        const wg_strip strip = tiling->strips[s];
        for (uint64_t i = strip.starts[band], end = strip.starts[band + 1]; i < end; i++)
            degrees[strip.cells[i].column]++;
    }
}

// Appends a tile's edges to the rows whose next free places are `next`: to their own rows, or if
// `mirrored` to the rows of their columns. `others` are the vertices of the opposite band.
static inline void scatter_tile(wg_strip strip, size_t tile, bool mirrored, const wg_vertex *others,
                                uint64_t *next, const wg_graph *graph) {
    wg_vertex *neighbours = mirrored ? graph->in_neighbours : graph->neighbours;
    double *weights = mirrored ? graph->in_weights : graph->weights;
    for (uint64_t i = strip.starts[tile], end = strip.starts[tile + 1]; i < end; i++) {
        wg_cell cell = strip.cells[i];
        uint64_t place = next[mirrored ? cell.column : cell.row]++;
        neighbours[place] = others[mirrored ? cell.row : cell.column];
        if (strip.weights)
            weights[place] = strip.weights[i];
    }
}

static void fill_rows(const wg_tiling *tiling, size_t band, uint64_t *next, const wg_graph *graph) {
    const wg_vertex *vertex_of = tiling->end_table.degrees;
    const unsigned shift = tiling->shift;
    size_t first = band << shift;
    size_t count = wg_min((size_t)1 << shift, tiling->arcs->id_limit - first);
    for (size_t i = 0; i < count; i++)
        next[i] = graph->offsets[vertex_of[first + i]];
    for (size_t tile = 0; tile < wg_tiles_in(tiling, band); tile++)
        scatter_tile(tiling->strips[band], tile, false, vertex_of + (tile << shift), next, graph);
    for (size_t i = 0; graph->directed && i < count; i++)
        next[i] = graph->in_offsets[vertex_of[first + i]];
    for (size_t s = first_strip(tiling, band); s < tiling->band_count; s++) {
        prefetch_tile(tiling, s, band);
        scatter_tile(tiling->strips[s], band, true, vertex_of + (s << shift), next, graph);
    }
}

static void fill_graph(wg_tiling *tiling, const wg_graph *graph) {
#pragma omp parallel if (tiling->band_count > 1)
    {
        uint64_t *next = WG_TAKE(&tiling->pool, (size_t)1 << tiling->shift, uint64_t);
#pragma omp for schedule(dynamic)
        for (size_t band = 0; band < tiling->band_count; band++)
            if (next)
                fill_rows(tiling, band, next, graph);
    }
}

static void allocate(wg_tiling *tiling, const wg_options *options) {
    size_t bands = tiling->band_count;
    tiling->end_table = wg_end_table_new(tiling->arcs, options, &tiling->pool);
    tiling->pieces = WG_TAKE(&tiling->pool, tiling->arcs->block_count * (bands + 1), uint32_t);
    tiling->strips = WG_TAKE(&tiling->pool, bands, wg_strip);
    size_t bounds = 0;
    for (size_t band = 0; band < bands; band++)
        bounds += wg_tiles_in(tiling, band) + 1;
    uint64_t *starts = WG_TAKE(&tiling->pool, bounds, uint64_t);
    for (size_t band = 0; !tiling->pool.failed && band < bands; band++) {
        tiling->strips[band].starts = starts;
        starts += wg_tiles_in(tiling, band) + 1;
    }
}

// A large team has read into small pages, which are too many for one thread to give back.
static void release_blocks(wg_arcs *arcs) {
    if (omp_get_max_threads() > WG_SMALL_TEAM) {
#pragma omp parallel for schedule(dynamic)
        for (size_t block = 0; block < arcs->block_count; block++)
            wg_block_release(&arcs->blocks[block]);
    }
    wg_arcs_drop_blocks(arcs);
}

static wg_status build_tiled(wg_tiling *tiling, wg_run *run, wg_graph *graph) {
    wg_enter_step(run, "partition");
    allocate(tiling, &run->options);
    if (!tiling->pool.failed)
        wg_partition_blocks(tiling);
    wg_enter_step(run, "sort");
    if (!tiling->pool.failed)
        wg_sort_bands(tiling);
    if (tiling->pool.failed)
        return wg_out_of_memory(&run->error);
    release_blocks(tiling->arcs);
    wg_pool_drop(&tiling->pool, tiling->pieces);

    wg_enter_step(run, "rows");
#pragma omp parallel for schedule(dynamic) if (tiling->band_count > 1)
    for (size_t band = 0; band < tiling->band_count; band++)
        count_columns(tiling, band);
    wg_status status = wg_lay_out(&tiling->end_table, tiling->arcs, graph, &run->error);
    if (status != WG_OK)
        return status;
    fill_graph(tiling, graph);
    return wg_pool_status(&tiling->pool, &run->error);
}

static wg_status build_by_radix(wg_arcs *arcs, wg_run *run, wg_graph *graph) {
    wg_tiling tiling = {.arcs = arcs, .isa = run->options.isa, .shift = choose_shift(arcs)};
    tiling.band_count = wg_divide_up(arcs->id_limit, (size_t)1 << tiling.shift);
    wg_status status = build_tiled(&tiling, run, graph);
    wg_pool_free(&tiling.pool);
    return status;
}

const wg_variant wg_build_radix = {
    .kernel = &wg_build_kernel,
    .name = "radix",
    .summary = "radix sort in cache-sized bands, without atomics",
    .run.build = build_by_radix,
};

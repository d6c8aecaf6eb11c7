// The radix builder's second pass. A band's arcs are collected from all blocks and sorted inside
// the cache by three counting passes: column within the tile, row, tile. Repeats are then adjacent.
// Plain arcs take the way of buckets.h instead, where there is a vector sort.
#include <string.h>

#include "common/bits.h"
#include "common/build/buckets.h"

enum {
    // Blocks between asking for a piece and copying it. Most pieces are a line or two.
    LOOKAHEAD = 8,
    // Strips are carved from slabs of at least this many cells, to be on huge pages.
    SLAB_CELLS = 1 << 22,
};

typedef struct {
    wg_arc *arcs;
    double *weights;
} arc_list;

typedef struct {
    arc_list lists[2];
    uint64_t room;
    uint64_t *by_column, *by_row, *by_tile;
    wg_buckets buckets;
    wg_strip slab;
    uint64_t slab_room;
    wg_pool pool;
} scratch;

static uint64_t band_size(const wg_tiling *tiling, size_t band) {
    uint64_t size = 0;
    for (size_t b = 0; b < tiling->arcs->block_count; b++)
        size += wg_pieces_of(tiling, b)[band + 1] - wg_pieces_of(tiling, b)[band];
    return size;
}

static bool make_room(wg_tiling *tiling, scratch *own, uint64_t size) {
    bool weighted = tiling->arcs->weight_count > 0;
    if (size > own->room) {
        own->room = size + size / 2;
        for (arc_list *list = own->lists; list < own->lists + 2; list++) {
            wg_pool_drop(&own->pool, list->arcs);
            wg_pool_drop(&own->pool, list->weights);
            list->arcs = WG_TAKE(&own->pool, own->room, wg_arc);
            list->weights = weighted ? WG_TAKE(&own->pool, own->room, double) : NULL;
        }
    }
    if (size > own->slab_room) {
        own->slab_room = wg_max(size, wg_min(SLAB_CELLS, tiling->arcs->count));
        own->slab.cells = WG_TAKE(&tiling->pool, own->slab_room, wg_cell);
        own->slab.weights = weighted ? WG_TAKE(&tiling->pool, own->slab_room, double) : NULL;
        own->pool.failed |= !own->slab.cells || (weighted && !own->slab.weights);
    }
    return !own->pool.failed;
}

static void collect(const wg_tiling *tiling, size_t band, arc_list into) {
    const wg_arc_block *blocks = tiling->arcs->blocks;
    size_t block_count = tiling->arcs->block_count;
    uint64_t size = 0;
    for (size_t b = 0; b < block_count; b++) {
        size_t ahead = wg_min(b + LOOKAHEAD, block_count - 1);
        const wg_arc *coming = blocks[ahead].arcs + wg_pieces_of(tiling, ahead)[band];
        __builtin_prefetch(coming);
        __builtin_prefetch(coming + WG_CACHE_LINE / sizeof *coming);
        uint32_t first = wg_pieces_of(tiling, b)[band];
        uint32_t count = wg_pieces_of(tiling, b)[band + 1] - first;
        memcpy(into.arcs + size, blocks[b].arcs + first, count * sizeof *into.arcs);
        for (uint32_t i = 0; into.weights && i < count; i++)
            into.weights[size + i] = wg_block_weight(&blocks[b], first + i);
        size += count;
    }
}

static inline uint32_t column_of(wg_arc arc) {
    return arc.to & ~WG_TURNED;
}

static void starts_from_counts(uint64_t *counts, size_t size) {
    for (uint64_t i = 0, sum = 0; i < size; i++) {
        uint64_t count = counts[i];
        counts[i] = sum;
        sum += count;
    }
}

// One stable counting pass, on the bits `mask` of the row or of the column shifted by `shift`.
static inline void scatter(arc_list from, arc_list to, uint64_t size, uint64_t *next, bool by_row,
                           unsigned shift, uint32_t mask) {
    for (uint64_t i = 0; i < size; i++) {
        wg_arc arc = from.arcs[i];
        uint64_t place = next[((by_row ? arc.from : arc.to) >> shift) & mask]++;
        to.arcs[place] = arc;
        if (from.weights && to.weights)
            to.weights[place] = from.weights[i];
    }
}

// From lists[0] to lists[1]. Leaves the end of each tile in by_tile.
static void sort_band(const wg_tiling *tiling, size_t band, uint64_t size, const scratch *own) {
    const unsigned shift = tiling->shift;
    const uint32_t width = UINT32_C(1) << shift;
    uint64_t *by_column = memset(own->by_column, 0, width * sizeof *by_column);
    uint64_t *by_row = memset(own->by_row, 0, width * sizeof *by_row);
    uint64_t *by_tile = memset(own->by_tile, 0, wg_tiles_in(tiling, band) * sizeof *by_tile);
    const wg_arc *arcs = own->lists[0].arcs;
    for (uint64_t i = 0; i < size; i++) {
        wg_arc arc = arcs[i];
        by_column[arc.to & (width - 1)]++;
        by_row[arc.from & (width - 1)]++;
        by_tile[column_of(arc) >> shift]++;
    }
    starts_from_counts(by_column, width);
    starts_from_counts(by_row, width);
    starts_from_counts(by_tile, wg_tiles_in(tiling, band));
    scatter(own->lists[0], own->lists[1], size, by_column, false, 0, width - 1);
    scatter(own->lists[1], own->lists[0], size, by_row, true, 0, width - 1);
    scatter(own->lists[0], own->lists[1], size, by_tile, false, shift, ~WG_TURNED >> shift);
}

static inline wg_cell cell_of(wg_arc arc, uint32_t mask) {
    return (wg_cell){(uint16_t)(arc.from & mask), (uint16_t)(arc.to & mask)};
}

// Folds one tile's arcs into cells, for any rule and with weights. Returns how many it wrote.
static uint64_t fold(const wg_tiling *tiling, arc_list list, uint64_t first, uint64_t end,
                     wg_strip strip, uint64_t place) {
    uint64_t start = place;
    for (uint64_t i = first; i < end;) {
        wg_arc arc = list.arcs[i];
        bool mutual = false;
        double weight = list.weights ? list.weights[i] : 1;
        for (i++;
             i < end && list.arcs[i].from == arc.from && column_of(list.arcs[i]) == column_of(arc);
             i++) {
            mutual |= list.arcs[i].to != arc.to;
            weight =
                list.weights ? wg_join_weights(tiling->end_table.rule, weight, list.weights[i]) : 1;
        }
        if (arc.from == arc.to) {
            wg_note_loop(&tiling->end_table, arc.from, weight);
        } else if (tiling->end_table.rule.mutual_only && !mutual) {
            wg_flag_end(&tiling->end_table, arc.from, WG_END_SEEN);
            wg_flag_end(&tiling->end_table, column_of(arc), WG_END_SEEN);
        } else {
            if (strip.weights)
                strip.weights[place] = weight;
            strip.cells[place++] = cell_of(arc, (UINT32_C(1) << tiling->shift) - 1);
        }
    }
    return place - start;
}

// The same for the OR rule without weights, with no branch on whether an arc repeats.
static uint64_t fold_plain(const wg_tiling *tiling, const wg_arc *arcs, uint64_t count,
                           wg_cell *cells) {
    const uint32_t mask = (UINT32_C(1) << tiling->shift) - 1;
    uint64_t kept = 0;
    uint64_t before = UINT64_MAX;
    for (uint64_t i = 0; i < count; i++) {
        wg_arc arc = arcs[i];
        if (__builtin_expect(arc.from == arc.to, 0)) {
            wg_note_loop(&tiling->end_table, arc.from, 1);
            continue;
        }
        uint64_t key = (uint64_t)column_of(arc) << 32 | arc.from;
        cells[kept] = cell_of(arc, mask);
        kept += key != before;
        before = key;
    }
    return kept;
}

static void sort_by_passes(const wg_tiling *tiling, size_t band, uint64_t size,
                           const scratch *own) {
    sort_band(tiling, band, size, own);
    const wg_strip strip = tiling->strips[band];
    arc_list sorted = own->lists[1];
    uint64_t kept = 0;
    for (uint64_t tile = 0, first = 0; tile < wg_tiles_in(tiling, band);
         first = own->by_tile[tile++]) {
        uint64_t end = own->by_tile[tile];
        if (!tiling->end_table.rule.mutual_only && !sorted.weights)
            kept += fold_plain(tiling, sorted.arcs + first, end - first, strip.cells + kept);
        else
            kept += fold(tiling, sorted, first, end, strip, kept);
        strip.starts[tile + 1] = kept;
    }
}

static void make_strip(wg_tiling *tiling, size_t band, scratch *own) {
    uint64_t size = band_size(tiling, band);
    if (size == 0 || !make_room(tiling, own, size))
        return;
    collect(tiling, band, own->lists[0]);
    wg_strip *strip = &tiling->strips[band];
    strip->cells = own->slab.cells;
    strip->weights = own->slab.weights;
    if (tiling->isa > WG_SCALAR && !tiling->end_table.rule.mutual_only && !strip->weights &&
        size <= INT32_MAX)
        wg_sort_by_buckets(tiling, band, own->lists[0].arcs, (uint32_t)size,
                           &own->lists[1].arcs->from, &own->buckets, &own->pool);
    else
        sort_by_passes(tiling, band, size, own);
    uint64_t kept = strip->starts[wg_tiles_in(tiling, band)];
    uint32_t *degrees = tiling->end_table.degrees + (band << tiling->shift);
    for (uint64_t i = 0; i < kept; i++)
        degrees[strip->cells[i].row]++;

    own->slab.cells += kept;
    if (own->slab.weights)
        own->slab.weights += kept;
    own->slab_room -= kept;
}

void wg_sort_bands(wg_tiling *tiling) {
#pragma omp parallel if (tiling->band_count > 1)
    {
        scratch own = {0};
        own.by_column = WG_TAKE(&own.pool, (size_t)1 << tiling->shift, uint64_t);
        own.by_row = WG_TAKE(&own.pool, (size_t)1 << tiling->shift, uint64_t);
        own.by_tile = WG_TAKE(&own.pool, tiling->band_count, uint64_t);
        // The last bands tend to be the largest, so they go first.
#pragma omp for schedule(dynamic) nowait
        for (size_t left = tiling->band_count; left > 0; left--)
            make_strip(tiling, left - 1, &own);
        wg_pool_free_into(&own.pool, &tiling->pool);
    }
}

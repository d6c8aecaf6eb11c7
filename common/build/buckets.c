// An arc becomes a 32-bit key, its row above its column within the tile. One counting pass puts the
// keys in buckets of a few vectors each, which the vector sort finishes. A sample says how many
// buckets each tile needs.
#include "common/build/buckets.h"

#include <string.h>

#include "common/bits.h"
#include "common/dispatch.h"
#include "common/scan.h"
#include "common/sort/sort.h"

enum {
    SAMPLE_STRIDE = 17,
    BUCKET_SAMPLES = 4, // a bucket has up to about this many sampled keys
};

// Returns how many buckets there are.
static uint32_t plan_buckets(const wg_tiling *tiling, size_t tiles, const wg_arc *arcs,
                             uint32_t count, const wg_buckets *own) {
    memset(own->first_buckets, 0, (tiles + 1) * sizeof *own->first_buckets);
    for (uint64_t i = 0; i < count; i += SAMPLE_STRIDE)
        own->first_buckets[(arcs[i].to & ~WG_TURNED) >> tiling->shift]++;
    for (size_t tile = 0; tile < tiles; tile++) {
        uint64_t bits =
            wg_min(wg_bit_width(own->first_buckets[tile] / BUCKET_SAMPLES), tiling->shift);
        own->shifts[tile] = (uint8_t)(tiling->shift - bits);
        own->first_buckets[tile] = UINT32_C(1) << bits;
    }
    return wg_scan_counts(own->first_buckets, tiles + 1);
}

static void distribute(const wg_tiling *tiling, wg_arc *arcs, uint32_t count, uint32_t *keys,
                       const wg_buckets *own, uint32_t bucket_count) {
    const unsigned shift = tiling->shift;
    const uint32_t mask = (UINT32_C(1) << shift) - 1;
    const uint32_t *first_buckets = own->first_buckets;
    const uint8_t *shifts = own->shifts;
    uint32_t *next = memset(own->ends, 0, bucket_count * sizeof *next);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t row = arcs[i].from & mask;
        uint32_t tile = (arcs[i].to & ~WG_TURNED) >> shift;
        uint32_t bucket = first_buckets[tile] + (row >> shifts[tile]);
        arcs[i] = (wg_arc){bucket, row << 16 | (arcs[i].to & mask)};
        next[bucket]++;
    }
    wg_scan_counts(next, bucket_count);
    for (uint32_t i = 0; i < count; i++)
        keys[next[arcs[i].from]++] = arcs[i].to;
}

static inline wg_cell cell_of(uint32_t key) {
    return (wg_cell){(uint16_t)(key >> 16), (uint16_t)key};
}

// Drops the repeats, without a branch on them. Only the band's own tile can have self-loops.
static uint64_t fold(const wg_tiling *tiling, size_t band, bool diagonal, wg_list keys,
                     wg_cell *cells) {
    uint64_t kept = 0;
    uint64_t before = UINT64_MAX;
    for (uint32_t i = 0; i < keys.count; i++) {
        wg_cell cell = cell_of(keys.items[i]);
        if (__builtin_expect(diagonal && cell.row == cell.column, 0)) {
            wg_note_loop(&tiling->end_table, (uint32_t)(band << tiling->shift) + cell.row, 1);
            continue;
        }
        cells[kept] = cell;
        kept += keys.items[i] != before;
        before = keys.items[i];
    }
    return kept;
}

void wg_sort_by_buckets(const wg_tiling *tiling, size_t band, wg_arc *arcs, uint32_t count,
                        uint32_t *keys, wg_buckets *own, wg_pool *pool) {
    if (!own->shifts) {
        own->first_buckets = WG_TAKE(pool, tiling->band_count + 1, uint32_t);
        own->shifts = WG_TAKE(pool, tiling->band_count, uint8_t);
    }
    const size_t tiles = wg_tiles_in(tiling, band);
    uint32_t bucket_count = pool->failed ? 0 : plan_buckets(tiling, tiles, arcs, count, own);
    if (bucket_count > own->bucket_room) {
        wg_pool_drop(pool, own->ends);
        own->ends = WG_TAKE(pool, own->bucket_room = 2 * (uint64_t)bucket_count, uint32_t);
    }
    if (pool->failed)
        return;
    distribute(tiling, arcs, count, keys, own, bucket_count);
    wg_row_sorter *sort = WG_FOR_ISA(tiling->isa, wg_sort_row);
    const wg_strip strip = tiling->strips[band];
    uint32_t start = 0;
    for (size_t tile = 0; tile < tiles; tile++) {
        uint32_t tile_start = start;
        for (uint32_t b = own->first_buckets[tile]; b < own->first_buckets[tile + 1];
             start = own->ends[b++])
            if (own->ends[b] - start > 1)
                sort(keys + start, own->ends[b] - start);
        strip.starts[tile + 1] =
            strip.starts[tile] + fold(tiling, band, tile == band,
                                      (wg_list){keys + tile_start, start - tile_start},
                                      strip.cells + strip.starts[tile]);
    }
}

// Builds a rank's territory: the ranks send each arc to the owner of its tail, which sorts them
// into rows and gives a slot to each neighbour on another rank.
#include <omp.h>
#include <stdlib.h>

#include "common/bits.h"
#include "common/counted_bits.h"
#include "common/dispatch.h"
#include "common/places.h"
#include "common/ranks/mail.h"
#include "common/scan.h"
#include "common/sort/sort.h"
#include "variants/pregel/territory.h"

// Arcs are counted for at most 2^this runs of vertices, which then stay together.
enum { RUN_COUNT_BITS = 18 };

static wg_status choose_owners(const wg_share *share, wg_run *run, wg_territory *land) {
    wg_ranks *ranks = land->ranks;
    wg_vertex n = share->keepers.vertex_count;
    unsigned shift = wg_bit_width(n >> RUN_COUNT_BITS);
    size_t runs = ((size_t)n >> shift) + 1;
    land->places =
        wg_partition_evenly(n, run->options.partitioner, (uint32_t)ranks->count, &land->pool);
    uint64_t *counts = WG_TAKE(&land->pool, runs + 1, uint64_t);
    wg_status status = wg_ranks_check_pool(ranks, &land->pool, &run->error);
    if (status == WG_OK && land->places.kind == WG_BY_EDGES) {
        for (size_t b = 0; b < share->arcs.block_count; b++) {
            const wg_arc_block block = share->arcs.blocks[b];
            for (uint32_t i = 0; i < block.count; i++)
                counts[block.arcs[i].from >> shift]++;
            for (uint32_t i = 0; share->arcs.undirected && i < block.count; i++)
                counts[block.arcs[i].to >> shift]++;
        }
        wg_ranks_reduce(ranks, WG_SUM_64, counts, runs);
        wg_scan(counts, runs + 1);
        wg_balance_by_edges(&land->places, counts, runs, shift);
    }
    wg_pool_drop(&land->pool, counts);
    return status;
}

static inline wg_vertex own_slot(const wg_territory *land, wg_vertex v) {
    return land->places.kind == WG_BY_HASH ? v / land->places.part_count : v - land->first_place;
}

// Afterwards offsets[v] is where row v ends, and the rows hold places.
static void deal_into_rows(wg_arcs *arcs, const wg_territory *land) {
    const wg_graph rows = land->rows;
    for (size_t b = 0; b < arcs->block_count; b++)
        for (uint32_t i = 0; i < arcs->blocks[b].count; i++)
            rows.offsets[own_slot(land, arcs->blocks[b].arcs[i].from)]++;
    wg_scan(rows.offsets, rows.vertex_count);
    for (size_t b = 0; b < arcs->block_count; b++) {
        const wg_arc_block block = arcs->blocks[b];
        for (uint32_t i = 0; i < block.count; i++) {
            uint64_t at = rows.offsets[own_slot(land, block.arcs[i].from)]++;
            rows.neighbours[at] = wg_place_of(&land->places, block.arcs[i].to);
            if (rows.weights)
                rows.weights[at] = block.weights[i];
        }
        wg_block_release(&arcs->blocks[b]);
    }
}

typedef struct {
    wg_vertex to;
    double weight;
} weighted_entry;

static int by_end_and_weight(const void *a, const void *b) {
    const weighted_entry *x = a;
    const weighted_entry *y = b;
    return x->to != y->to ? (x->to > y->to) - (x->to < y->to)
                          : (x->weight > y->weight) - (x->weight < y->weight);
}

static void sort_row(const wg_graph *rows, uint64_t first, uint64_t count, wg_isa isa,
                     weighted_entry *room) {
    if (!rows->weights) {
        WG_FOR_ISA(isa, wg_sort_row)(rows->neighbours + first, (uint32_t)count);
        return;
    }
    for (uint64_t i = 0; i < count; i++)
        room[i] = (weighted_entry){rows->neighbours[first + i], rows->weights[first + i]};
    qsort(room, count, sizeof *room, by_end_and_weight);
    for (uint64_t i = 0; i < count; i++) {
        rows->neighbours[first + i] = room[i].to;
        rows->weights[first + i] = room[i].weight;
    }
}

// Sorts each row, joins repeated arcs and sets self-loops aside.
static void clean_rows(wg_territory *land, const wg_options *options) {
    const wg_graph rows = land->rows;
    uint64_t longest = 0;
    for (wg_vertex v = 0; rows.weights && v < rows.vertex_count; v++)
        longest = wg_max(longest, rows.offsets[v] - (v ? rows.offsets[v - 1] : 0));
    weighted_entry *room = WG_TAKE(&land->pool, longest, weighted_entry);
    uint64_t kept = 0;
    for (uint64_t v = 0, at = 0; room && v < rows.vertex_count; v++) {
        uint64_t end = rows.offsets[v];
        rows.offsets[v] = kept;
        sort_row(&rows, at, end - at, options->isa, room);
        while (at < end) {
            wg_vertex to = rows.neighbours[at];
            double weight = wg_weight(&rows, at);
            for (at++; at < end && rows.neighbours[at] == to; at++)
                weight += rows.weights && options->follow_weights ? rows.weights[at] : 0;
            rows.neighbours[kept] = to;
            if (rows.weights)
                rows.weights[kept] = weight;
            if (to == land->first_place + v)
                rows.loops[v] = wg_loop_of(weight);
            else
                kept++;
        }
    }
    rows.offsets[rows.vertex_count] = kept;
    wg_pool_drop(&land->pool, room);
}

// Turns the places in the rows into slots, and returns how many entries are ghosts.
static uint64_t name_ghosts(wg_territory *land) {
    const wg_graph rows = land->rows;
    uint64_t entries = rows.offsets[rows.vertex_count];
    wg_counted_bits ghosts = wg_counted_bits_new(land->places.vertex_count, &land->pool);
    if (land->pool.failed)
        return 0;
    uint64_t cut = 0;
    for (uint64_t at = 0; at < entries; at++) {
        uint32_t abroad = rows.neighbours[at] - land->first_place >= rows.vertex_count;
        ghosts.words[rows.neighbours[at] / 32] |= abroad << rows.neighbours[at] % 32;
        cut += abroad;
    }
    uint32_t count = wg_count_set_bits(ghosts);
    wg_vertex *places = WG_TAKE(&land->pool, count, wg_vertex);
    if (!places)
        return 0;
#pragma omp parallel for schedule(static)
    for (uint64_t at = 0; at < entries; at++) {
        wg_vertex own = rows.neighbours[at] - land->first_place;
        rows.neighbours[at] = own < rows.vertex_count
                                  ? own
                                  : rows.vertex_count + wg_bits_before(ghosts, rows.neighbours[at]);
    }
    for (uint32_t word = 0, next = 0; word < ghosts.word_count; word++)
        for (uint32_t bits = ghosts.words[word]; bits; bits &= bits - 1)
            places[next++] = 32 * word + (uint32_t)__builtin_ctz(bits);
    wg_pool_drop(&land->pool, ghosts.words);
    land->ghost_places = places;
    land->slot_count = rows.vertex_count + count;
    return cut;
}

static void rate_owners(wg_territory *land, uint64_t cut, wg_run *run) {
    wg_ranks *ranks = land->ranks;
    uint64_t own = land->rows.offsets[land->rows.vertex_count];
    uint64_t entries = wg_ranks_sum(ranks, own);
    uint64_t ends = land->rows.directed ? 1 : 2;
    double most_vertices = (double)wg_ranks_max(ranks, land->rows.vertex_count);
    double most_entries = (double)wg_ranks_max(ranks, own);
    land->edge_count = entries / ends;
    wg_report_partition(
        run,
        (wg_partition_quality){
            .cut_edges = wg_ranks_sum(ranks, cut) / ends,
            .vertex_balance = most_vertices * ranks->count / land->places.vertex_count,
            .edge_balance = most_entries * ranks->count / (double)entries,
        },
        land->edge_count);
}

static wg_status build_rows(wg_arcs *arcs, bool weighted, wg_run *run, wg_territory *land) {
    wg_graph *rows = &land->rows;
    rows->offsets = WG_TAKE(&land->pool, (size_t)rows->vertex_count + 1, uint64_t);
    rows->neighbours = WG_TAKE(&land->pool, arcs->count, wg_vertex);
    rows->weights = weighted ? WG_TAKE(&land->pool, arcs->count, double) : NULL;
    rows->loops = WG_TAKE(&land->pool, rows->vertex_count, double);
    rows->ids = WG_TAKE(&land->pool, rows->vertex_count, uint64_t);
    if (!land->pool.failed) {
        deal_into_rows(arcs, land);
        wg_arcs_free(arcs);
        clean_rows(land, &run->options);
    }
    uint64_t cut = land->pool.failed ? 0 : name_ghosts(land);
    if (!land->pool.failed)
        land->workers =
            wg_partition_graph(rows, WG_BY_EDGES, (uint32_t)omp_get_max_threads(), &land->pool);
    wg_status status = wg_ranks_check_pool(land->ranks, &land->pool, &run->error);
    if (status == WG_OK)
        rate_owners(land, cut, run);
    return status;
}

wg_status wg_take_share(wg_share *share, wg_run *run, wg_territory *land) {
    wg_ranks *ranks = run->options.ranks;
    *land = (wg_territory){.rows.directed = !share->arcs.undirected, .ranks = ranks};
    wg_enter(run, WG_BUILD);
    wg_enter_step(run, "deal");
    wg_status status = choose_owners(share, run, land);
    if (status != WG_OK)
        return status;
    land->first_place = land->places.starts[ranks->rank];
    land->rows.vertex_count = wg_part_size(&land->places, (uint32_t)ranks->rank);
    wg_arcs own = {0};
    status = wg_deal_arcs(ranks, &share->arcs, share->arcs.undirected, share->weighted,
                          &land->places, &own, &run->error);
    wg_enter_step(run, "rows");
    if (status == WG_OK)
        status = build_rows(&own, share->weighted, run, land);
    wg_arcs_free(&own);
    if (status != WG_OK)
        return status;
    return wg_move_items(ranks, &share->keepers, share->kept.ids, &land->places, land->rows.ids,
                         sizeof(uint64_t), &run->error);
}

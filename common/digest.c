#include "common/digest.h"

#include <math.h>

#include "common/bits.h"
#include "common/random.h"

enum { UPWARD = 1, DOWNWARD = 2, BOTH_WAYS = 3, LOOKAHEAD = 16 };

bool wg_digests_agree(wg_digest a, wg_digest b) {
    return a.vertices == b.vertices && a.edges == b.edges && a.hash == b.hash &&
           (a.weight == b.weight || fabs(a.weight - b.weight) <= 1e-9 * fabs(a.weight));
}

static void add_vertex(wg_digest *digest, uint64_t id) {
    digest->vertices++;
    digest->hash += wg_mix(~id);
}

static void add_entry(wg_digest *digest, uint64_t from, uint64_t to, double weight) {
    uint64_t hash = wg_mix(wg_mix(from + WG_GOLDEN) + to);
    digest->hash += hash;
    digest->weight += weight * ((double)(hash >> 11) * 0x1p-53);
}

wg_digest wg_digest_arcs(const wg_arcs *arcs) {
    wg_digest digest = {0};
    for (size_t b = 0; b < arcs->block_count; b++) {
        const wg_arc_block *block = &arcs->blocks[b];
        digest.edges += block->count;
        for (uint32_t i = 0; i < block->count; i++)
            add_entry(&digest, wg_arcs_id(arcs, block->arcs[i].from),
                      wg_arcs_id(arcs, block->arcs[i].to), wg_block_weight(block, i));
    }
    return digest;
}

// Adds the rows, or with `incoming` the arcs into each vertex.
static wg_status add_rows(const wg_graph *graph, bool incoming, wg_digest *digest,
                          wg_error *error) {
    wg_vertex n = graph->vertex_count;
    const uint64_t *offsets = incoming ? graph->in_offsets : graph->offsets;
    const wg_vertex *neighbours = incoming ? graph->in_neighbours : graph->neighbours;
    const double *weights = incoming ? graph->in_weights : graph->weights;
    if (offsets[0] != 0 || offsets[n] != (graph->directed ? 1 : 2) * graph->edge_count)
        return wg_fail(error, WG_WRONG, "the rows do not add up to the number of edges");
    for (wg_vertex u = 0; u < n; u++) {
        for (uint64_t e = offsets[u]; e != offsets[u + 1]; e++) {
            wg_vertex v = e < offsets[n] ? neighbours[e] : n;
            if (v >= n || v == u || (e > offsets[u] && neighbours[e - 1] >= v))
                return wg_fail(error, WG_WRONG, "the row of vertex %u is not clean and sorted", u);
            add_entry(digest, graph->ids[incoming ? v : u], graph->ids[incoming ? u : v],
                      weights ? weights[e] : 1);
        }
    }
    return WG_OK;
}

wg_status wg_digest_graph(const wg_graph *graph, wg_digest *digest, wg_error *error) {
    *digest = (wg_digest){.edges = graph->edge_count};
    wg_digest incoming = *digest;
    wg_status status = add_rows(graph, false, digest, error);
    if (status == WG_OK && graph->directed)
        status = add_rows(graph, true, &incoming, error);
    if (status == WG_OK && graph->directed && !wg_digests_agree(*digest, incoming))
        return wg_fail(error, WG_WRONG, "the arcs into the vertices are not those out of them");
    for (wg_vertex u = 0; status == WG_OK && u < graph->vertex_count; u++) {
        if (u && !graph->names.text && graph->ids[u - 1] >= graph->ids[u])
            return wg_fail(error, WG_WRONG, "vertex %u is out of order", u);
        add_vertex(digest, graph->ids[u]);
        if (wg_has_loop(graph, u))
            add_entry(digest, graph->ids[u], graph->ids[u], graph->loops[u]);
    }
    return status;
}

// A key is two 31-bit ends above two bits for the directions seen, so it is never 0.
typedef struct {
    uint64_t *keys;
    double *weights; // for each slot, of its arcs upward and downward
    bool lightest;
    size_t size;
    uint64_t salt; // differs between runs, so that no file can aim its edges at one slot
    bool *present;
} edge_table;

static uint64_t key_of(wg_arc arc) {
    return wg_min(arc.from, arc.to) << 33 | wg_max(arc.from, arc.to) << 2;
}

static size_t home_of(const edge_table *table, wg_arc arc) {
    return wg_mix(key_of(arc) ^ table->salt) % table->size;
}

static void insert_block(const edge_table *table, const wg_arc_block *block) {
    for (uint32_t i = 0; i < block->count; i++) {
        __builtin_prefetch(
            &table->keys[home_of(table, block->arcs[wg_min(i + LOOKAHEAD, block->count - 1)])]);
        wg_arc arc = block->arcs[i];
        size_t slot = home_of(table, arc);
        while (table->keys[slot] && (table->keys[slot] & ~(uint64_t)BOTH_WAYS) != key_of(arc))
            slot = (slot + 1) % table->size;
        uint64_t direction = arc.from < arc.to ? UPWARD : DOWNWARD;
        if (table->weights) {
            double *weight = &table->weights[2 * slot + (direction == DOWNWARD)];
            bool repeated = table->keys[slot] & direction;
            *weight = repeated && table->lightest ? fmin(*weight, wg_block_weight(block, i))
                                                  : *weight + wg_block_weight(block, i);
        }
        table->keys[slot] |= key_of(arc) | direction;
        table->present[arc.from] = table->present[arc.to] = true;
    }
}

static void add_slot(const edge_table *table, size_t slot, const wg_arcs *arcs,
                     const wg_options *options, wg_digest *digest) {
    uint64_t key = table->keys[slot];
    uint64_t low = wg_arcs_id(arcs, (uint32_t)(key >> 33));
    uint64_t high = wg_arcs_id(arcs, (uint32_t)(key >> 2) & INT32_MAX);
    bool mutual = (key & BOTH_WAYS) == BOTH_WAYS;
    double up = table->weights ? table->weights[2 * slot] : 1;
    double down = table->weights ? table->weights[2 * slot + 1] : 1;
    double both = !table->weights ? 1 : mutual && table->lightest ? fmin(up, down) : up + down;
    if (low == high) {
        add_entry(digest, low, low, both);
    } else if (options->directed && !arcs->undirected) {
        digest->edges += mutual ? 2 : 1;
        if (key & UPWARD)
            add_entry(digest, low, high, up);
        if (key & DOWNWARD)
            add_entry(digest, high, low, down);
    } else if (mutual || arcs->undirected || options->edges == WG_EDGES_OR) {
        digest->edges++;
        add_entry(digest, low, high, both);
        add_entry(digest, high, low, both);
    }
}

wg_status wg_expected_digest(const wg_arcs *arcs, const wg_options *options, wg_digest *digest,
                             uint64_t *distinct_arcs, wg_error *error) {
    *digest = (wg_digest){0};
    *distinct_arcs = 0;
    wg_pool pool = {0};
    edge_table table = {.size = arcs->count + arcs->count / 2 + 1,
                        .lightest = options->directed && !options->follow_weights};
    table.salt = wg_new_salt();
    table.keys = WG_TAKE(&pool, table.size, uint64_t);
    table.weights = arcs->weight_count ? WG_TAKE(&pool, 2 * table.size, double) : NULL;
    table.present = WG_TAKE(&pool, arcs->id_limit, bool);
    if (pool.failed)
        return wg_pool_finish(&pool, error);
    for (size_t b = 0; b < arcs->block_count; b++)
        insert_block(&table, &arcs->blocks[b]);
    for (uint32_t end = 0; end < arcs->id_limit; end++)
        if (table.present[end] || (arcs->declared && arcs->declared[end]))
            add_vertex(digest, wg_arcs_id(arcs, end));
    for (size_t slot = 0; slot < table.size; slot++) {
        if (!table.keys[slot])
            continue;
        *distinct_arcs += (table.keys[slot] & BOTH_WAYS) == BOTH_WAYS ? 2 : 1;
        add_slot(&table, slot, arcs, options, digest);
    }
    return wg_pool_finish(&pool, error);
}

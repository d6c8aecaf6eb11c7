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

wg_status wg_digest_graph(const wg_graph *graph, wg_digest *digest, wg_error *error) {
    wg_vertex n = graph->vertex_count;
    *digest = (wg_digest){.edges = graph->edge_count};
    if (graph->offsets[0] != 0 || graph->offsets[n] != 2 * graph->edge_count)
        return wg_fail(error, WG_WRONG, "the rows do not add up to the number of edges");
    for (wg_vertex u = 0; u < n; u++) {
        if (graph->offsets[u] > graph->offsets[u + 1] || (u && graph->ids[u - 1] >= graph->ids[u]))
            return wg_fail(error, WG_WRONG, "vertex %u is out of order", u);
        add_vertex(digest, graph->ids[u]);
        if (graph->loops && graph->loops[u] != 0)
            add_entry(digest, graph->ids[u], graph->ids[u], graph->loops[u]);
        for (uint64_t e = graph->offsets[u]; e < graph->offsets[u + 1]; e++) {
            wg_vertex v = graph->neighbours[e];
            if (v >= n || v == u || (e > graph->offsets[u] && graph->neighbours[e - 1] >= v))
                return wg_fail(error, WG_WRONG, "the row of vertex %u is not clean and sorted", u);
            add_entry(digest, graph->ids[u], graph->ids[v], wg_weight(graph, e));
        }
    }
    return WG_OK;
}

// A key is two 31-bit ends above two bits for the directions seen, so it is never 0.
typedef struct {
    uint64_t *keys;
    double *weights;
    size_t size;
    bool *present;
} edge_table;

static uint64_t key_of(wg_arc arc) {
    return wg_min(arc.from, arc.to) << 33 | wg_max(arc.from, arc.to) << 2;
}

static size_t home_of(const edge_table *table, wg_arc arc) {
    return wg_mix(key_of(arc)) % table->size;
}

static void insert_block(const edge_table *table, const wg_arc_block *block) {
    for (uint32_t i = 0; i < block->count; i++) {
        __builtin_prefetch(
            &table->keys[home_of(table, block->arcs[wg_min(i + LOOKAHEAD, block->count - 1)])]);
        wg_arc arc = block->arcs[i];
        size_t slot = home_of(table, arc);
        while (table->keys[slot] && (table->keys[slot] & ~(uint64_t)BOTH_WAYS) != key_of(arc))
            slot = (slot + 1) % table->size;
        table->keys[slot] |= key_of(arc) | (arc.from < arc.to ? UPWARD : DOWNWARD);
        if (table->weights)
            table->weights[slot] += wg_block_weight(block, i);
        table->present[arc.from] = table->present[arc.to] = true;
    }
}

static void add_table(const edge_table *table, const wg_arcs *arcs, wg_edge_rule rule,
                      wg_digest *digest, uint64_t *distinct_arcs) {
    for (uint32_t end = 0; end < arcs->id_limit; end++)
        if (table->present[end])
            add_vertex(digest, wg_arcs_id(arcs, end));
    for (size_t slot = 0; slot < table->size; slot++) {
        uint64_t key = table->keys[slot];
        if (!key)
            continue;
        bool mutual = (key & BOTH_WAYS) == BOTH_WAYS;
        *distinct_arcs += 1 + mutual;
        uint64_t low = wg_arcs_id(arcs, (uint32_t)(key >> 33));
        uint64_t high = wg_arcs_id(arcs, (uint32_t)(key >> 2) & INT32_MAX);
        double weight = table->weights ? table->weights[slot] : 1;
        if (low == high && weight != 0) {
            add_entry(digest, low, low, weight);
        } else if (low != high && (mutual || rule == WG_EDGES_OR)) {
            digest->edges++;
            add_entry(digest, low, high, weight);
            add_entry(digest, high, low, weight);
        }
    }
}

wg_status wg_expected_digest(const wg_arcs *arcs, wg_edge_rule rule, wg_digest *digest,
                             uint64_t *distinct_arcs, wg_error *error) {
    *digest = (wg_digest){0};
    *distinct_arcs = 0;
    wg_pool pool = {0};
    edge_table table = {.size = arcs->count + arcs->count / 2 + 1};
    table.keys = WG_TAKE(&pool, table.size, uint64_t);
    table.weights = arcs->weight_count ? WG_TAKE(&pool, table.size, double) : NULL;
    table.present = WG_TAKE(&pool, arcs->id_limit, bool);
    if (!pool.failed) {
        for (size_t b = 0; b < arcs->block_count; b++)
            insert_block(&table, &arcs->blocks[b]);
        add_table(&table, arcs, rule, digest, distinct_arcs);
    }
    return wg_pool_finish(&pool, error);
}

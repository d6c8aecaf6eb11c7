// All threads put the ids into one open-addressed table. The distinct ids are then sorted, and a
// second pass over the arcs looks up each id's place.
#include "common/read/ids.h"

#include <stdatomic.h>
#include <string.h>

#include "common/bits.h"
#include "common/random.h"
#include "common/scan.h"
#include "common/sort/sort.h"
#include "wedge/run.h"

enum {
    // Arrays of this many entries cost too little to be worth a table.
    ALWAYS_DENSE = 1 << 16,
    // A table under half full almost never needs this many probes; one that does is grown.
    MAX_PROBES = 128,
    // Ids between asking for a slot's cache line and using it.
    LOOKAHEAD = 12,
    // Slots that one task collects.
    SWEEP = 1 << 14,
};

// Slots hold id + 1, and 0 when free. The largest id would wrap to 0, so it has its own slot, the
// one after the last.
typedef struct {
    _Atomic uint64_t *keys;
    unsigned bits;
    uint64_t salt; // differs between runs, so that no file can aim its ids at one slot
    atomic_bool has_largest;
} id_table;

bool wg_ids_are_sparse(const wg_arcs *arcs) {
    return arcs->id_limit > wg_min(arcs->count + ALWAYS_DENSE, WG_MAX_VERTICES);
}

static inline size_t slot_count(const id_table *table) {
    return (size_t)1 << table->bits;
}

static inline size_t home_slot(const id_table *table, uint64_t id) {
    return wg_mix(id ^ table->salt) >> (64 - table->bits);
}

// End 2i is where arc i starts and end 2i + 1 where it points.
static inline uint64_t id_of_end(const wg_arc_block *block, size_t end) {
    uint64_t high = block->high ? (&block->high->from)[end] : 0;
    return high << 32 | (&block->arcs->from)[end];
}

// Returns false if the table is too full.
static inline bool insert(id_table *table, uint64_t id, uint64_t *added) {
    if (id == UINT64_MAX) {
        table->has_largest = true;
        return true;
    }
    size_t slot = home_slot(table, id);
    for (int probe = 0; probe < MAX_PROBES; probe++) {
        uint64_t seen = atomic_load_explicit(&table->keys[slot], memory_order_relaxed);
        if (seen == 0 && atomic_compare_exchange_strong(&table->keys[slot], &seen, id + 1)) {
            ++*added;
            return true;
        }
        if (seen == id + 1)
            return true;
        slot = (slot + 1) & (slot_count(table) - 1);
    }
    return false;
}

static inline size_t find(const id_table *table, uint64_t id) {
    if (id == UINT64_MAX)
        return slot_count(table);
    size_t slot = home_slot(table, id);
    while (atomic_load_explicit(&table->keys[slot], memory_order_relaxed) != id + 1)
        slot = (slot + 1) & (slot_count(table) - 1);
    return slot;
}

static bool insert_block(id_table *table, const wg_arc_block *block, uint64_t *added) {
    for (size_t end = 0; end < 2 * (size_t)block->count; end++) {
        __builtin_prefetch(&table->keys[home_slot(table, id_of_end(block, end + LOOKAHEAD))]);
        if (!insert(table, id_of_end(block, end), added))
            return false;
    }
    return true;
}

// Inserts the blocks that are not yet done. Returns false if the table must grow.
static bool insert_blocks(id_table *table, const wg_arcs *arcs, bool *done,
                          _Atomic uint64_t *distinct) {
    atomic_bool full = false;
#pragma omp parallel for schedule(dynamic)
    for (size_t b = 0; b < arcs->block_count; b++) {
        if (done[b] || full)
            continue;
        uint64_t added = 0;
        done[b] = insert_block(table, &arcs->blocks[b], &added);
        if ((*distinct += added) > slot_count(table) / 2 || !done[b])
            full = true;
    }
    return !full;
}

static void grow(id_table *table, wg_pool *pool) {
    _Atomic uint64_t *old = table->keys;
    size_t old_count = slot_count(table);
    table->bits += 2;
    table->keys = WG_TAKE(pool, slot_count(table), _Atomic uint64_t);
    if (!table->keys)
        return;
#pragma omp parallel for schedule(static)
    for (size_t i = 0; i < old_count; i++) {
        uint64_t key = old[i];
        if (key == 0)
            continue;
        size_t slot = home_slot(table, key - 1);
        for (uint64_t seen = 0; !atomic_compare_exchange_strong(&table->keys[slot], &seen, key);
             seen = 0)
            slot = (slot + 1) & (slot_count(table) - 1);
    }
    wg_pool_drop(pool, old);
}

static void collect_ids(const id_table *table, uint64_t *ids, uint64_t *starts) {
    size_t sweeps = slot_count(table) / SWEEP;
#pragma omp parallel for schedule(static)
    for (size_t sweep = 0; sweep < sweeps; sweep++)
        for (size_t slot = sweep * SWEEP; slot < (sweep + 1) * SWEEP; slot++)
            starts[sweep] += table->keys[slot] != 0;
    uint64_t count = wg_scan(starts, sweeps);
#pragma omp parallel for schedule(static)
    for (size_t sweep = 0; sweep < sweeps; sweep++) {
        uint64_t next = starts[sweep];
        for (size_t slot = sweep * SWEEP; slot < (sweep + 1) * SWEEP; slot++)
            if (table->keys[slot] != 0)
                ids[next++] = table->keys[slot] - 1;
    }
    if (table->has_largest)
        ids[count] = UINT64_MAX;
}

static void replace_ids(const id_table *table, wg_arcs *arcs, wg_vertex *places) {
#pragma omp parallel for schedule(static)
    for (uint64_t place = 0; place < arcs->id_limit; place++)
        places[find(table, arcs->ids[place])] = (wg_vertex)place;
#pragma omp parallel for schedule(dynamic)
    for (size_t b = 0; b < arcs->block_count; b++) {
        wg_arc_block *block = &arcs->blocks[b];
        size_t ends = 2 * (size_t)block->count;
        for (size_t end = 0; end < ends; end++) {
            size_t ahead = home_slot(table, id_of_end(block, wg_min(end + LOOKAHEAD, ends - 1)));
            __builtin_prefetch(&table->keys[ahead]);
            __builtin_prefetch(&places[ahead]);
            (&block->arcs->from)[end] = places[find(table, id_of_end(block, end))];
        }
        block->high = NULL;
    }
}

static wg_status renumber(wg_arcs *arcs, const char *path, wg_pool *pool, wg_error *error) {
    // A slot for every eight arcs suits real graphs; the cap keeps the first try in the cache.
    id_table table = {
        .bits = wg_bit_width(wg_min(wg_max(arcs->count / 8, SWEEP - 1), 1 << 17)),
        .salt = wg_mix((uint64_t)(wg_now() * 1e9)),
    };
    table.keys = WG_TAKE(pool, slot_count(&table), _Atomic uint64_t);
    bool *done = WG_TAKE(pool, arcs->block_count, bool);
    _Atomic uint64_t distinct = 0;
    while (!pool->failed && !insert_blocks(&table, arcs, done, &distinct))
        grow(&table, pool);

    arcs->id_limit = distinct + table.has_largest;
    if (arcs->id_limit > WG_MAX_VERTICES)
        return wg_fail(error, WG_BAD_INPUT, "%s: more than %d vertices", path, WG_MAX_VERTICES);
    arcs->ids = WG_TAKE(&arcs->id_pool, arcs->id_limit, uint64_t);
    uint64_t *starts = WG_TAKE(pool, slot_count(&table) / SWEEP, uint64_t);
    wg_vertex *places = WG_TAKE(pool, slot_count(&table) + 1, wg_vertex);
    if (pool->failed || !arcs->ids)
        return wg_out_of_memory(error);
    collect_ids(&table, arcs->ids, starts);
    wg_status status = wg_sort_keys(arcs->ids, arcs->id_limit, error);
    if (status == WG_OK)
        replace_ids(&table, arcs, places);
    return status;
}

wg_status wg_renumber_ids(wg_arcs *arcs, const char *path, wg_error *error) {
    wg_pool pool = {0};
    wg_status status = renumber(arcs, path, &pool, error);
    wg_pool_free(&pool);
    return status;
}

#include "common/read/ids/renumber.h"

#include <string.h>

#include "common/bits.h"
#include "common/scan.h"
#include "common/sort/sort.h"

enum {
    // Arrays of this many entries cost too little to be worth a table.
    ALWAYS_DENSE = 1 << 16,
    PLACE_BITS = 18, // of an end's place in its block
};
_Static_assert(2 * WG_BLOCK_ARCS <= 1 << PLACE_BITS, "a place must fit");

bool wg_ids_are_sparse(const wg_arcs *arcs) {
    return arcs->id_limit > wg_min(arcs->count + ALWAYS_DENSE, WG_MAX_VERTICES);
}

// End 2i is where arc i starts and end 2i + 1 where it points.
static uint32_t *ends_of(const wg_arc_block *block) {
    return &block->arcs->from;
}

bool wg_number_block(wg_interner *table, wg_number_reserve *reserve, wg_arc_block *block) {
    uint32_t *ends = ends_of(block);
    for (size_t first = 0; !block->numbered && first < 2 * (size_t)block->count;
         first += WG_INTERN_BATCH) {
        uint64_t ids[WG_INTERN_BATCH];
        size_t count = wg_min(2 * (size_t)block->count - first, WG_INTERN_BATCH);
        for (size_t i = 0; i < count; i++)
            ids[i] = wg_block_id(block, first + i);
        if (!wg_intern_ids(table, reserve, ids, count, ends + first))
            return false;
    }
    block->high = NULL;
    block->numbered = true;
    return true;
}

// Each number's slot, or NULL. Sets id_limit to how many are in use.
static const wg_slot **slots_by_number(const wg_interner *table, wg_arcs *arcs, wg_pool *pool) {
    const wg_slot **slots = WG_TAKE(pool, table->issued, const wg_slot *);
    size_t slot_count = slots && table->slots ? (size_t)1 << table->bits : 0;
    uint64_t used = 0;
#pragma omp parallel for schedule(static) reduction(+ : used)
    for (size_t i = 0; i < slot_count; i++) {
        if (table->slots[i].value) {
            slots[wg_slot_number(&table->slots[i])] = &table->slots[i];
            used++;
        }
    }
    arcs->id_limit = used;
    return slots;
}

// Lists the keys of the numbers that have a slot, ascending: `firsts` if given, or else the slots'
// own.
static wg_status sort_keys(const wg_slot **slots, const uint64_t *firsts, uint64_t numbers,
                           wg_arcs *arcs, wg_error *error) {
    if (arcs->id_limit > WG_MAX_VERTICES)
        return wg_fail(error, WG_BAD_INPUT, "more than %d vertices", WG_MAX_VERTICES);
    for (uint64_t number = 0, next = 0; number < numbers; number++)
        if (slots[number])
            arcs->ids[next++] = firsts ? firsts[number] : slots[number]->key;
    return wg_sort_keys(arcs->ids, arcs->id_limit, error);
}

void wg_replace_ends(const wg_arcs *arcs, const wg_vertex *places) {
#pragma omp parallel for schedule(dynamic)
    for (size_t b = 0; b < arcs->block_count; b++) {
        uint32_t *ends = ends_of(&arcs->blocks[b]);
        for (size_t i = 0, count = 2 * (size_t)arcs->blocks[b].count; i < count; i++)
            ends[i] = places[ends[i]];
    }
}

static wg_status order_ids(wg_arcs *arcs, const wg_interner *table, wg_pool *pool,
                           wg_error *error) {
    const wg_slot **slots = slots_by_number(table, arcs, pool);
    wg_vertex *places = WG_TAKE(pool, table->issued, wg_vertex);
    arcs->ids = WG_TAKE(&arcs->id_pool, arcs->id_limit, uint64_t);
    if (pool->failed || !arcs->ids)
        return wg_out_of_memory(error);
    wg_status status = sort_keys(slots, NULL, table->issued, arcs, error);
    if (status != WG_OK)
        return status;
#pragma omp parallel for schedule(static)
    for (uint64_t place = 0; place < arcs->id_limit; place++)
        places[wg_number_of_id(table, arcs->ids[place])] = (wg_vertex)place;
    wg_replace_ends(arcs, places);
    return WG_OK;
}

wg_status wg_renumber_ids(wg_arcs *arcs, wg_interner *table, wg_error *error) {
    bool fine = true;
#pragma omp parallel reduction(&& : fine)
    {
        wg_number_reserve reserve = {0};
#pragma omp for schedule(dynamic) nowait
        for (size_t b = 0; b < arcs->block_count; b++)
            fine = fine && wg_number_block(table, &reserve, &arcs->blocks[b]);
    }
    wg_pool pool = {0};
    wg_status status = fine ? order_ids(arcs, table, &pool, error) : wg_out_of_memory(error);
    wg_pool_free(&pool);
    return status;
}

// Blocks are taken in order, so few places are ever lowered.
static void find_first_places(const wg_arcs *arcs, uint64_t *firsts, uint64_t numbers) {
#pragma omp parallel for schedule(static)
    for (uint64_t number = 0; number < numbers; number++)
        firsts[number] = UINT64_MAX;
#pragma omp parallel for schedule(dynamic)
    for (size_t b = 0; b < arcs->block_count; b++) {
        const uint32_t *ends = ends_of(&arcs->blocks[b]);
        uint64_t base = (uint64_t)b << PLACE_BITS;
        for (size_t i = 0, count = 2 * (size_t)arcs->blocks[b].count; i < count; i++) {
            uint64_t seen = __atomic_load_n(&firsts[ends[i]], __ATOMIC_RELAXED);
            while (base + i < seen &&
                   !__atomic_compare_exchange_n(&firsts[ends[i]], &seen, base + i, true,
                                                __ATOMIC_RELAXED, __ATOMIC_RELAXED))
                continue;
        }
    }
}

static bool copy_names(wg_arcs *arcs, const wg_slot **slots, const wg_vertex *places,
                       uint64_t numbers) {
    wg_names *names = &arcs->names;
    names->starts = WG_TAKE(&arcs->id_pool, arcs->id_limit + 1, uint64_t);
    if (!names->starts)
        return false;
#pragma omp parallel for schedule(static)
    for (uint64_t number = 0; number < numbers; number++)
        if (slots[number])
            names->starts[places[number]] = wg_span_size(wg_slot_name(slots[number])) + 1;
    names->text = WG_TAKE(&arcs->id_pool, wg_scan(names->starts, arcs->id_limit + 1), char);
    if (!names->text)
        return false;
#pragma omp parallel for schedule(static)
    for (uint64_t number = 0; number < numbers; number++) {
        if (!slots[number])
            continue;
        wg_span name = wg_slot_name(slots[number]);
        memcpy(names->text + names->starts[places[number]], name.begin, wg_span_size(name));
        arcs->ids[places[number]] = wg_hash_name(name);
    }
    return true;
}

wg_status wg_order_names(wg_arcs *arcs, const wg_interner *table, wg_error *error) {
    wg_pool pool = {0};
    const wg_slot **slots = slots_by_number(table, arcs, &pool);
    uint64_t *firsts = WG_TAKE(&pool, table->issued, uint64_t);
    wg_vertex *places = WG_TAKE(&pool, table->issued, wg_vertex);
    arcs->ids = WG_TAKE(&arcs->id_pool, arcs->id_limit, uint64_t);
    wg_status status = pool.failed || !arcs->ids ? wg_out_of_memory(error) : WG_OK;
    if (status == WG_OK) {
        find_first_places(arcs, firsts, table->issued);
        status = sort_keys(slots, firsts, table->issued, arcs, error);
    }
    if (status == WG_OK) {
#pragma omp parallel for schedule(static)
        for (uint64_t place = 0; place < arcs->id_limit; place++) {
            uint64_t first = arcs->ids[place];
            places[ends_of(&arcs->blocks[first >> PLACE_BITS])[first % (1 << PLACE_BITS)]] =
                (wg_vertex)place;
        }
        wg_replace_ends(arcs, places);
    }
    if (status == WG_OK && !copy_names(arcs, slots, places, table->issued))
        status = wg_out_of_memory(error);
    wg_pool_free(&pool);
    return status;
}

#include "common/read/ids/intern.h"

#include <string.h>

#include "common/bits.h"
#include "common/random.h"

enum {
    // A slot's value: BUSY while its key is written, a number times 4 plus NUMBERED, or an address.
    BUSY = 1,
    NUMBERED = 2,
    INLINE_BYTES = 7, // of a name that is its own key; the eighth byte is its length
    RESERVE = 4 * WG_INTERN_BATCH,
    TEXT_STOCK = 256 << 10,
    FIRST_BITS = 12,
    SMALL_BITS = 18, // up to here a table grows fourfold, since a small one costs little
};

typedef struct {
    uint32_t number, size;
    char bytes[];
} long_name;

static const uint64_t LONG_KEY = UINT64_C(1) << 63;

void wg_interner_begin(wg_interner *table) {
    *table = (wg_interner){.salt = wg_new_salt()};
    // Batches overlap without end, so a thread that must grow the table has to go first.
    pthread_rwlockattr_t kind;
    pthread_rwlockattr_init(&kind);
    pthread_rwlockattr_setkind_np(&kind, PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP);
    pthread_rwlock_init(&table->resizing, &kind);
    pthread_rwlockattr_destroy(&kind);
}

void wg_interner_end(wg_interner *table) {
    pthread_rwlock_destroy(&table->resizing);
    wg_pool_free(&table->pool);
}

static long_name *long_name_of(uint64_t value) {
    long_name *name;
    memcpy(&name, &value, sizeof(long_name *));
    return name;
}

uint32_t wg_slot_number(const wg_slot *slot) {
    return slot->value & NUMBERED ? (uint32_t)(slot->value >> 2)
                                  : long_name_of(slot->value)->number;
}

wg_span wg_slot_name(const wg_slot *slot) {
    if (slot->value & NUMBERED)
        return (wg_span){(const char *)&slot->key, (const char *)&slot->key + (slot->key >> 56)};
    const long_name *name = long_name_of(slot->value);
    return (wg_span){name->bytes, name->bytes + name->size};
}

static inline uint64_t word_at(const char *at, size_t size) {
    uint64_t word = 0;
    memcpy(&word, at, size);
    return word;
}

// Overlapping loads cover any length without reading outside the name.
static inline uint64_t key_of(wg_span name, uint64_t salt) {
    size_t size = wg_span_size(name);
    const char *at = name.begin;
    if (size > INLINE_BYTES) {
        uint64_t hash = salt + size;
        for (; name.end - at > 8; at += 8)
            hash = wg_mix(hash ^ word_at(at, 8));
        return wg_mix(hash ^ word_at(name.end - 8, 8)) | LONG_KEY;
    }
    uint64_t key = (uint64_t)size << 56;
    if (size >= 4)
        return key | word_at(at, 4) | word_at(name.end - 4, 4) << 8 * (size - 4);
    for (size_t i = 0; i < size; i++)
        key |= word_at(at + i, 1) << 8 * i;
    return key;
}

uint64_t wg_salted_hash(wg_span name, uint64_t salt) {
    return wg_mix(key_of(name, salt) ^ salt);
}

static inline size_t home_of(const wg_interner *table, uint64_t key) {
    return wg_mix(key ^ table->salt) >> (64 - table->bits);
}

static bool has_room(const wg_interner *table, uint64_t numbers) {
    return table->slots && numbers <= UINT64_C(1) << (table->bits - 1);
}

// The slots keep their order, so this walks both tables once.
static bool grow(wg_interner *table) {
    wg_slot *old = table->slots;
    size_t old_count = old ? (size_t)1 << table->bits : 0;
    unsigned bits = old ? table->bits + (table->bits < SMALL_BITS ? 2 : 1) : FIRST_BITS;
    wg_slot *slots = WG_TAKE(&table->pool, (size_t)1 << bits, wg_slot);
    if (!slots)
        return false;
    table->slots = slots;
    table->bits = bits;
    for (size_t i = 0; i < old_count; i++) {
        if (!old[i].value)
            continue;
        size_t at = home_of(table, old[i].key);
        while (slots[at].value)
            at = (at + 1) & (((size_t)1 << bits) - 1);
        slots[at] = old[i];
    }
    wg_pool_drop(&table->pool, old);
    return true;
}

// Numbers are issued only while the table has room for all of them, so no insertion can fill it.
static bool refill(wg_interner *table, wg_number_reserve *reserve, size_t count) {
    if (reserve->end - reserve->next >= count || table->full)
        return true;
    pthread_rwlock_wrlock(&table->resizing);
    bool fine = table->issued + RESERVE <= UINT32_MAX;
    while (fine && !has_room(table, table->issued + RESERVE))
        fine = grow(table);
    if (fine) {
        reserve->next = (uint32_t)table->issued;
        table->issued += RESERVE;
        reserve->end = (uint32_t)table->issued;
    }
    pthread_rwlock_unlock(&table->resizing);
    return fine;
}

static inline uint64_t new_value(wg_number_reserve *reserve, const wg_span *name) {
    if (!name)
        return (uint64_t)reserve->next++ << 2 | NUMBERED;
    long_name *copy = (long_name *)reserve->text;
    *copy = (long_name){reserve->next++, (uint32_t)wg_span_size(*name)};
    memcpy(copy->bytes, name->begin, copy->size);
    reserve->text += sizeof *copy + wg_divide_up(copy->size, sizeof(uint32_t)) * sizeof(uint32_t);
    return (uintptr_t)copy;
}

// `name` is NULL where the key says all.
static inline uint32_t number_of(const wg_interner *table, wg_number_reserve *reserve, size_t at,
                                 uint64_t key, const wg_span *name) {
    for (;; at = (at + 1) & (((size_t)1 << table->bits) - 1)) {
        wg_slot *slot = &table->slots[at];
        uint64_t value = __atomic_load_n(&slot->value, __ATOMIC_ACQUIRE);
        if (value == 0 && table->full)
            return WG_NOT_INTERNED;
        if (value == 0 && __atomic_compare_exchange_n(&slot->value, &value, BUSY, false,
                                                      __ATOMIC_ACQUIRE, __ATOMIC_ACQUIRE)) {
            slot->key = key;
            __atomic_store_n(&slot->value, new_value(reserve, name), __ATOMIC_RELEASE);
            return reserve->next - 1;
        }
        while (value == BUSY)
            value = __atomic_load_n(&slot->value, __ATOMIC_ACQUIRE);
        if (slot->key != key)
            continue;
        if (!name)
            return (uint32_t)(value >> 2);
        const long_name *known = long_name_of(value);
        if (known->size == wg_span_size(*name) &&
            memcmp(known->bytes, name->begin, known->size) == 0)
            return known->number;
    }
}

static inline bool intern(wg_interner *table, wg_number_reserve *reserve, const uint64_t *keys,
                          const wg_span *names, size_t count, uint32_t *numbers) {
    if (!refill(table, reserve, count))
        return false;
    size_t homes[WG_INTERN_BATCH];
    pthread_rwlock_rdlock(&table->resizing);
    const wg_interner view = {
        .slots = table->slots, .bits = table->bits, .salt = table->salt, .full = table->full};
    for (size_t i = 0; i < count; i++) {
        homes[i] = home_of(&view, keys[i]);
        __builtin_prefetch(&view.slots[homes[i]]);
    }
    for (size_t i = 0; names && i < count; i++)
        if (keys[i] & LONG_KEY)
            __builtin_prefetch(
                long_name_of(__atomic_load_n(&view.slots[homes[i]].value, __ATOMIC_RELAXED)));
    for (size_t i = 0; i < count; i++)
        numbers[i] = number_of(&view, reserve, homes[i], keys[i],
                               names && keys[i] & LONG_KEY ? &names[i] : NULL);
    pthread_rwlock_unlock(&table->resizing);
    return true;
}

uint64_t wg_interner_peak(const wg_interner *table) {
    uint64_t tables = has_room(table, table->issued + RESERVE) ? 1
                      : table->bits < SMALL_BITS               ? 5
                                                               : 3;
    return table->text_bytes + (tables * sizeof(wg_slot) << table->bits);
}

uint32_t wg_number_of_id(const wg_interner *table, uint64_t id) {
    return number_of(table, &(wg_number_reserve){0}, home_of(table, id), id, NULL);
}

bool wg_intern_ids(wg_interner *table, wg_number_reserve *reserve, const uint64_t *ids,
                   size_t count, uint32_t *numbers) {
    return intern(table, reserve, ids, NULL, count, numbers);
}

bool wg_intern_names(wg_interner *table, wg_number_reserve *reserve, const wg_span *names,
                     size_t count, uint32_t *numbers) {
    uint64_t keys[WG_INTERN_BATCH];
    size_t bytes = 0;
    for (size_t i = 0; i < count; i++) {
        keys[i] = key_of(names[i], table->salt);
        bytes += 2 * sizeof(long_name) + wg_span_size(names[i]);
    }
    if ((size_t)(reserve->text_end - reserve->text) < bytes && !table->full) {
        size_t room = wg_max(2 * bytes, TEXT_STOCK);
        __atomic_fetch_add(&table->text_bytes, room, __ATOMIC_RELAXED);
        reserve->text = WG_TAKE(&table->pool, room, char);
        reserve->text_end = reserve->text ? reserve->text + room : NULL;
        if (!reserve->text)
            return false;
    }
    return intern(table, reserve, keys, names, count, numbers);
}

// Gives each distinct id or name a number, from many threads at once. The numbers are nearly dense
// and depend on the threads' timing; ids.c puts them in order afterwards.
#pragma once

#include <pthread.h>
#include <stdint.h>

#include "common/read/unwrap/stream.h"

// Keys are taken in batches, whose cache misses overlap.
enum { WG_INTERN_BATCH = 256 };

#define WG_NOT_INTERNED UINT32_MAX

typedef struct {
    uint64_t key;   // an id, a short name's bytes, or a long name's hash
    uint64_t value; // 0 when free; a number, or the address of a long name
} wg_slot;

typedef struct {
    wg_slot *slots;
    unsigned bits;
    uint64_t issued; // numbers handed to threads, some of which are not used yet
    uint64_t salt;   // differs between runs, so that no file can aim its ids at one slot
    uint64_t text_bytes;
    bool full; // it takes no more keys, and gives WG_NOT_INTERNED for a new one
    pthread_rwlock_t resizing;
    wg_pool pool;
} wg_interner;

// The numbers that one thread has reserved. Starts as {0}.
typedef struct {
    uint32_t next, end;
    char *text, *text_end;
} wg_number_reserve;

void wg_interner_begin(wg_interner *table);
void wg_interner_end(wg_interner *table);

// Up to WG_INTERN_BATCH at a time; a table holds either ids or names. Both return false if memory
// or numbers run out.
bool wg_intern_ids(wg_interner *table, wg_number_reserve *reserve, const uint64_t *ids,
                   size_t count, uint32_t *numbers);
bool wg_intern_names(wg_interner *table, wg_number_reserve *reserve, const wg_span *names,
                     size_t count, uint32_t *numbers);

// The most memory that the table can have while one thread adds another batch.
uint64_t wg_interner_peak(const wg_interner *table);

// Of an id that is in the table, once no thread adds to it.
uint32_t wg_number_of_id(const wg_interner *table, uint64_t id);

// For slots that are in use.
uint32_t wg_slot_number(const wg_slot *slot);
wg_span wg_slot_name(const wg_slot *slot);

uint64_t wg_salted_hash(wg_span name, uint64_t salt);

// The same for the same name in any run.
static inline uint64_t wg_hash_name(wg_span name) {
    return wg_salted_hash(name, 0);
}

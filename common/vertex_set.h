// An open-addressed set of vertices in memory that the caller supplies, sized for one row.
#pragma once

#include <string.h>

#include "common/bits.h"
#include "wedge/graph.h"

// No vertex has this number.
#define WG_FREE_SLOT UINT32_MAX

typedef struct {
    wg_vertex *slots;
    unsigned bits;
} wg_vertex_set;

// A set is at most a quarter full, so that most searches end at the first slot.
static inline unsigned wg_set_bits(uint32_t members) {
    return (unsigned)wg_min(wg_bit_width(members) + 2, 32);
}

static inline size_t wg_set_slots(uint32_t members) {
    return (size_t)1 << wg_set_bits(members);
}

// An empty set for up to `members` vertices, in wg_set_slots(members) slots.
static inline wg_vertex_set wg_set_new(wg_vertex *slots, uint32_t members) {
    memset(slots, 0xff, wg_set_slots(members) * sizeof *slots);
    return (wg_vertex_set){slots, wg_set_bits(members)};
}

// The slot that holds v, or the free one where it belongs.
static inline wg_vertex *wg_set_find(wg_vertex_set set, wg_vertex v) {
    const uint32_t golden = 0x9e3779b1;
    size_t slot = v * golden >> (32 - set.bits);
    while (set.slots[slot] != v && set.slots[slot] != WG_FREE_SLOT)
        slot = (slot + 1) & (((size_t)1 << set.bits) - 1);
    return &set.slots[slot];
}

// One thread's additions to counters that all threads share, by rank. The hubs' counters would go
// back and forth between the caches, so the thread keeps its own for them. An atomic step on any
// other waits for its cache line, so those are asked for at once, and taken later.
#pragma once

#include "common/bits.h"
#include "common/relaxed.h"
#include "wedge/graph.h"

enum { WG_PRIVATE_RANKS = 1 << 13, WG_PENDING_CREDITS = 64 };

typedef struct {
    uint64_t *shared;
    uint32_t pending;
    wg_vertex ranks[WG_PENDING_CREDITS];
    uint64_t amounts[WG_PENDING_CREDITS];
    uint64_t own[WG_PRIVATE_RANKS + 1];
} wg_credits;

static inline void wg_pass_on_credits(wg_credits *credits) {
    for (uint32_t i = 0; i < credits->pending; i++)
        WG_ADD(credits->shared[credits->ranks[i]], credits->amounts[i]);
    credits->pending = 0;
}

static inline void wg_credit(wg_credits *credits, wg_vertex rank, uint64_t amount) {
    bool later = (rank >= WG_PRIVATE_RANKS) & (amount > 0);
    credits->own[wg_min(rank, WG_PRIVATE_RANKS)] += amount;
    __builtin_prefetch(&credits->shared[later ? rank : 0], 1);
    credits->ranks[credits->pending] = rank;
    credits->amounts[credits->pending] = amount;
    credits->pending += later;
    if (credits->pending == WG_PENDING_CREDITS)
        wg_pass_on_credits(credits);
}

static inline void wg_settle_credits(wg_credits *credits) {
    wg_pass_on_credits(credits);
    for (wg_vertex rank = 0; rank < WG_PRIVATE_RANKS; rank++)
        if (credits->own[rank])
            WG_ADD(credits->shared[rank], credits->own[rank]);
}

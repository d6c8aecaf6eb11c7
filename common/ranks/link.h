// The few MPI operations that the rest is built on. Each counts in 32 bits, as MPI does.
#pragma once

#include "wedge/ranks.h"

typedef enum { WG_SUM_64, WG_MAX_64, WG_SUM_32, WG_OR_32, WG_REDUCTION_COUNT } wg_reduction;

typedef struct {
    char *bytes;
    uint64_t size;
} wg_bytes;

typedef struct wg_link {
    // Combines the ranks' arrays item by item, in place.
    void (*reduce)(wg_reduction how, void *items, int count);
    void (*gather)(const void *own, int size, void *all);
    void (*broadcast)(int from, wg_bytes message);
    // Tells each rank r the number out[r], and learns theirs.
    void (*swap_counts)(const uint64_t *out, uint64_t *in);
    // Sends to one rank while it receives from another. An empty message is not sent.
    void (*pass)(int to, wg_bytes out, int from, wg_bytes in);
    void (*end)(void);
} wg_link;

// What all ranks work out together.
#include <string.h>

#include "common/bits.h"
#include "common/ranks/exchange.h"

static bool alone(const wg_ranks *ranks) {
    return !ranks || ranks->count == 1;
}

void wg_ranks_end(wg_ranks *ranks) {
    if (ranks->link)
        ranks->link->end();
    *ranks = (wg_ranks){.count = 1};
}

void wg_ranks_reduce(wg_ranks *ranks, wg_reduction how, void *items, uint64_t count) {
    enum { MOST_ITEMS = 1 << 20 }; // MPI takes a copy of what it reduces at once
    size_t size = how == WG_SUM_64 || how == WG_MAX_64 ? sizeof(uint64_t) : sizeof(uint32_t);
    for (uint64_t done = 0; !alone(ranks) && done < count; done += MOST_ITEMS)
        ranks->link->reduce(how, (char *)items + done * size,
                            (int)wg_min(count - done, MOST_ITEMS));
}

uint64_t wg_ranks_sum(wg_ranks *ranks, uint64_t value) {
    wg_ranks_reduce(ranks, WG_SUM_64, &value, 1);
    return value;
}

uint64_t wg_ranks_max(wg_ranks *ranks, uint64_t value) {
    wg_ranks_reduce(ranks, WG_MAX_64, &value, 1);
    return value;
}

void wg_ranks_gather(wg_ranks *ranks, const void *own, size_t size, void *all) {
    if (alone(ranks))
        memcpy(all, own, size);
    else
        ranks->link->gather(own, (int)size, all);
}

void wg_ranks_broadcast(wg_ranks *ranks, int from, void *bytes, size_t size) {
    for (uint64_t done = 0; !alone(ranks) && done < size; done += ranks->longest_message)
        ranks->link->broadcast(
            from, (wg_bytes){(char *)bytes + done, wg_min(size - done, ranks->longest_message)});
}

wg_status wg_ranks_agree(wg_ranks *ranks, wg_status status, wg_error *error) {
    if (alone(ranks))
        return status;
    // The first rank that failed has the most ranks from it on.
    uint64_t from_on = status == WG_OK ? 0 : (uint64_t)(ranks->count - ranks->rank);
    uint64_t first = wg_ranks_max(ranks, from_on << 32 | (from_on ? status : 0));
    if (first)
        wg_ranks_broadcast(ranks, ranks->count - (int)(first >> 32), error, sizeof *error);
    return first ? (wg_status)(first & UINT32_MAX) : status;
}

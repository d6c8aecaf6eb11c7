#include "common/ranks/exchange.h"

#include <string.h>

#include "common/bits.h"

wg_rank_buffers wg_rank_buffers_new(const wg_ranks *ranks, wg_pool *pool) {
    return (wg_rank_buffers){
        .sizes = WG_TAKE(pool, (size_t)ranks->count, uint64_t),
        .starts = WG_TAKE(pool, (size_t)ranks->count, char *),
        .count = ranks->count,
        .pool = pool,
    };
}

void wg_rank_buffers_clear(wg_rank_buffers *buffers) {
    if (buffers->sizes)
        memset(buffers->sizes, 0, (size_t)buffers->count * sizeof *buffers->sizes);
}

static bool make_room(wg_rank_buffers *buffers) {
    if (buffers->pool->failed)
        return false;
    buffers->size = 0;
    for (int rank = 0; rank < buffers->count; rank++)
        buffers->size += buffers->sizes[rank];
    if (!buffers->bytes || buffers->size > buffers->room) {
        wg_pool_drop(buffers->pool, buffers->bytes);
        buffers->room = buffers->size + buffers->size / 2; // what is never touched costs nothing
        buffers->bytes = WG_TAKE(buffers->pool, buffers->room, char);
    }
    char *next = buffers->bytes;
    for (int rank = 0; next && rank < buffers->count; next += buffers->sizes[rank++])
        buffers->starts[rank] = next;
    return buffers->bytes != NULL;
}

bool wg_rank_buffers_lay_out(wg_rank_buffers *buffers) {
    bool fits = make_room(buffers);
    wg_rank_buffers_clear(buffers);
    return fits;
}

static wg_bytes parcel_of(const wg_rank_buffers *buffers, int rank) {
    return (wg_bytes){buffers->starts[rank], buffers->sizes[rank]};
}

static wg_bytes cut_off(wg_bytes *message, uint64_t most) {
    wg_bytes first = {message->bytes, wg_min(message->size, most)};
    *message = (wg_bytes){message->bytes + first.size, message->size - first.size};
    return first;
}

// In turn t each rank sends to the one t after it, so no rank is ever sent two messages at once.
// Without `out`, all get `own`.
static wg_status deliver(wg_ranks *ranks, const wg_rank_buffers *out, wg_bytes own,
                         wg_rank_buffers *in, wg_error *error) {
    make_room(in);
    wg_status status = wg_ranks_check_pool(ranks, in->pool, error);
    for (int turn = 0; status == WG_OK && turn < ranks->count; turn++) {
        int to = (ranks->rank + turn) % ranks->count;
        int from = (ranks->rank + ranks->count - turn) % ranks->count;
        wg_bytes leaving = out ? parcel_of(out, to) : own;
        wg_bytes coming = parcel_of(in, from);
        if (turn == 0) {
            if (leaving.size)
                memcpy(coming.bytes, leaving.bytes, leaving.size);
            continue;
        }
        ranks->bytes_sent += leaving.size;
        while (leaving.size || coming.size)
            ranks->link->pass(to, cut_off(&leaving, ranks->longest_message), from,
                              cut_off(&coming, ranks->longest_message));
    }
    return status;
}

wg_status wg_exchange(wg_ranks *ranks, const wg_rank_buffers *out, wg_rank_buffers *in,
                      wg_error *error) {
    wg_status status = wg_ranks_check_pool(ranks, in->pool, error);
    if (status != WG_OK)
        return status;
    if (ranks->count > 1)
        ranks->link->swap_counts(out->sizes, in->sizes);
    else
        in->sizes[0] = out->sizes[0];
    return deliver(ranks, out, (wg_bytes){0}, in, error);
}

wg_status wg_share_out(wg_ranks *ranks, wg_bytes own, wg_rank_buffers *in, wg_error *error) {
    wg_status status = wg_ranks_check_pool(ranks, in->pool, error);
    if (status != WG_OK)
        return status;
    wg_ranks_gather(ranks, &own.size, sizeof own.size, in->sizes);
    return deliver(ranks, NULL, own, in, error);
}

// Exchanges between ranks, of any size.
#pragma once

#include "common/ranks/link.h"

// Combines the ranks' arrays item by item, in place.
void wg_ranks_reduce(wg_ranks *ranks, wg_reduction how, void *items, uint64_t count);

// WG_NO_MEMORY on all ranks if the pool of any has refused a request.
static inline wg_status wg_ranks_check_pool(wg_ranks *ranks, const wg_pool *pool, wg_error *error) {
    wg_status status = wg_ranks_agree(ranks, wg_pool_status(pool, error), error);
    return pool->failed ? WG_NO_MEMORY : status;
}

// A parcel of bytes for each rank, or from each, side by side. To fill one, add to `sizes`, call
// wg_mail_lay_out, and then wg_mail_put each item. It can be used again, and keeps its memory.
typedef struct {
    uint64_t *sizes;
    char **parcels;
    char *bytes;
    uint64_t size, room;
    int count;
    wg_pool *pool;
} wg_mail;

// A lack of memory, here and in wg_mail_lay_out, is noted in the pool.
wg_mail wg_mail_new(const wg_ranks *ranks, wg_pool *pool);

void wg_mail_clear(wg_mail *mail);

// Makes room for parcels of the sizes, and sets those back to 0.
bool wg_mail_lay_out(wg_mail *mail);

// Room for `size` more bytes in a rank's parcel.
static inline void *wg_mail_put(const wg_mail *mail, uint32_t rank, size_t size) {
    mail->sizes[rank] += size;
    return mail->parcels[rank] + mail->sizes[rank] - size;
}

// Delivers each rank's parcels. Both mails have one pool, whose failure on any rank is the result.
wg_status wg_exchange(wg_ranks *ranks, const wg_mail *out, wg_mail *in, wg_error *error);

// The same where a rank has one parcel for all.
wg_status wg_share_out(wg_ranks *ranks, wg_parcel own, wg_mail *in, wg_error *error);

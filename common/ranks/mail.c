#include "common/ranks/mail.h"

#include <string.h>

#include "common/bits.h"

wg_mail wg_mail_new(const wg_ranks *ranks, wg_pool *pool) {
    return (wg_mail){
        .sizes = WG_TAKE(pool, (size_t)ranks->count, uint64_t),
        .parcels = WG_TAKE(pool, (size_t)ranks->count, char *),
        .count = ranks->count,
        .pool = pool,
    };
}

void wg_mail_clear(wg_mail *mail) {
    if (mail->sizes)
        memset(mail->sizes, 0, (size_t)mail->count * sizeof *mail->sizes);
}

static bool make_room(wg_mail *mail) {
    if (mail->pool->failed)
        return false;
    mail->size = 0;
    for (int rank = 0; rank < mail->count; rank++)
        mail->size += mail->sizes[rank];
    if (!mail->bytes || mail->size > mail->room) {
        wg_pool_drop(mail->pool, mail->bytes);
        mail->room = mail->size + mail->size / 2; // what is never touched costs nothing
        mail->bytes = WG_TAKE(mail->pool, mail->room, char);
    }
    char *next = mail->bytes;
    for (int rank = 0; next && rank < mail->count; next += mail->sizes[rank++])
        mail->parcels[rank] = next;
    return mail->bytes != NULL;
}

bool wg_mail_lay_out(wg_mail *mail) {
    bool fits = make_room(mail);
    wg_mail_clear(mail);
    return fits;
}

static wg_parcel parcel_of(const wg_mail *mail, int rank) {
    return (wg_parcel){mail->parcels[rank], mail->sizes[rank]};
}

static wg_parcel cut_off(wg_parcel *parcel, uint64_t most) {
    wg_parcel first = {parcel->bytes, wg_min(parcel->size, most)};
    *parcel = (wg_parcel){parcel->bytes + first.size, parcel->size - first.size};
    return first;
}

// In turn t each rank sends to the one t after it, so no rank is ever sent two parcels at once.
// Without `out`, all get `own`.
static wg_status deliver(wg_ranks *ranks, const wg_mail *out, wg_parcel own, wg_mail *in,
                         wg_error *error) {
    make_room(in);
    wg_status status = wg_ranks_check_pool(ranks, in->pool, error);
    for (int turn = 0; status == WG_OK && turn < ranks->count; turn++) {
        int to = (ranks->rank + turn) % ranks->count;
        int from = (ranks->rank + ranks->count - turn) % ranks->count;
        wg_parcel leaving = out ? parcel_of(out, to) : own;
        wg_parcel coming = parcel_of(in, from);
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

wg_status wg_exchange(wg_ranks *ranks, const wg_mail *out, wg_mail *in, wg_error *error) {
    wg_status status = wg_ranks_check_pool(ranks, in->pool, error);
    if (status != WG_OK)
        return status;
    if (ranks->count > 1)
        ranks->link->swap_counts(out->sizes, in->sizes);
    else
        in->sizes[0] = out->sizes[0];
    return deliver(ranks, out, (wg_parcel){0}, in, error);
}

wg_status wg_share_out(wg_ranks *ranks, wg_parcel own, wg_mail *in, wg_error *error) {
    wg_status status = wg_ranks_check_pool(ranks, in->pool, error);
    if (status != WG_OK)
        return status;
    wg_ranks_gather(ranks, &own.size, sizeof own.size, in->sizes);
    return deliver(ranks, NULL, own, in, error);
}

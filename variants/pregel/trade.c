// Messages between ranks. On the wire each is its vertex's slot on the other rank, then its bytes.
#include "common/places.h"
#include "common/sort/sort.h"
#include "variants/pregel/post.h"

// Leaves all that the workers have for ghosts in the first one's outbox.
static void combine_for_ghosts(const wg_engine *engine) {
    wg_worker *first = engine->workers;
    for (const wg_worker *other = first + 1; other < first + engine->worker_count; other++) {
        for (size_t i = 0; i < other->outbox.count; i++) {
            wg_vertex slot = other->outbox.filled[i];
            if (slot < engine->land->rows.vertex_count)
                continue;
            other->outbox.full[slot] = false;
            wg_post_to_slot(first, slot, wg_message_at(engine, other->outbox.messages, slot));
        }
    }
    wg_empty_tray(first);
}

// Leaves all that is for other ranks in the first worker's `abroad`. Returns whether any of it was
// not for a ghost, and so has not been combined.
static bool collect_letters(const wg_engine *engine) {
    wg_worker *first = engine->workers;
    const wg_vertex own = engine->land->rows.vertex_count;
    const wg_vertex *ghost_places = engine->land->ghost_places;
    for (wg_worker *other = first + 1; other < first + engine->worker_count; other++) {
        for (size_t i = 0; i < other->abroad.count; i++)
            wg_add_letter(first, &first->abroad, other->abroad.slots[i],
                          wg_message_at(engine, other->abroad.messages, i));
        other->abroad.count = 0;
    }
    bool strays = first->abroad.count > 0;
    for (uint32_t w = 0; !engine->combines && w < engine->worker_count; w++) {
        wg_letters *bin = &engine->workers[w].bins[engine->worker_count];
        for (size_t i = 0; i < bin->count; i++)
            wg_add_letter(first, &first->abroad, ghost_places[bin->slots[i] - own],
                          wg_message_at(engine, bin->messages, i));
        bin->count = 0;
    }
    if (!engine->combines)
        return strays;
    combine_for_ghosts(engine);
    wg_mailboxes *outbox = &first->outbox;
    size_t kept = 0;
    for (size_t i = 0; i < outbox->count; i++) {
        wg_vertex slot = outbox->filled[kept] = outbox->filled[i];
        kept += slot < own;
        if (slot < own)
            continue;
        outbox->full[slot] = false;
        wg_add_letter(first, &first->abroad, ghost_places[slot - own],
                      wg_message_at(engine, outbox->messages, slot));
    }
    outbox->count = kept;
    return strays;
}

static void combine_by_sorting(wg_engine *engine, wg_letters *letters) {
    // A key has 32 bits for a letter's index.
    uint64_t *keys =
        letters->count <= UINT32_MAX ? WG_TAKE(&engine->pool, letters->count, uint64_t) : NULL;
    if (!keys)
        return;
    for (size_t i = 0; i < letters->count; i++)
        keys[i] = (uint64_t)letters->slots[i] << 32 | i;
    engine->pool.failed |=
        wg_sort_by_upper_half(keys, letters->count, &engine->run->error) != WG_OK;
    for (size_t i = 1, head = 0; !engine->pool.failed && i < letters->count; i++) {
        if (keys[i] >> 32 != keys[head] >> 32) {
            head = i;
            continue;
        }
        engine->program->combine(wg_message_at(engine, letters->messages, (uint32_t)keys[head]),
                                 wg_message_at(engine, letters->messages, (uint32_t)keys[i]));
        letters->slots[(uint32_t)keys[i]] = UINT32_MAX;
    }
    wg_pool_drop(&engine->pool, keys);
    size_t kept = 0;
    for (size_t i = 0; i < letters->count; i++) {
        letters->slots[kept] = letters->slots[i];
        memmove(wg_message_at(engine, letters->messages, kept),
                wg_message_at(engine, letters->messages, i), engine->program->message_size);
        kept += letters->slots[i] != UINT32_MAX;
    }
    letters->count = kept;
}

wg_status wg_trade_messages(wg_engine *engine) {
    wg_worker *first = engine->workers;
    const wg_partition *places = &engine->land->places;
    size_t size = sizeof(wg_vertex) + engine->program->message_size;
    if (collect_letters(engine) && engine->combines)
        combine_by_sorting(engine, &first->abroad);
    const wg_letters letters = first->abroad;
    first->abroad.count = 0;
    wg_check_workers(engine);
    wg_mail_clear(&engine->out);
    for (size_t i = 0; i < letters.count; i++)
        engine->out.sizes[wg_part_at(places, letters.slots[i])] += size;
    bool fits = wg_mail_lay_out(&engine->out);
    for (size_t i = 0; fits && i < letters.count; i++) {
        uint32_t rank = wg_part_at(places, letters.slots[i]);
        wg_vertex slot = letters.slots[i] - places->starts[rank];
        char *at = wg_mail_put(&engine->out, rank, size);
        memcpy(at, &slot, sizeof slot);
        wg_copy_message(engine, at + sizeof slot, wg_message_at(engine, letters.messages, i));
    }
    wg_status status =
        wg_exchange(engine->land->ranks, &engine->out, &engine->in, &engine->run->error);
    for (uint64_t at = 0; status == WG_OK && at < engine->in.size; at += size) {
        wg_vertex slot;
        memcpy(&slot, engine->in.bytes + at, sizeof slot);
        wg_post_to_slot(first, slot, engine->in.bytes + at + sizeof slot);
    }
    wg_empty_tray(first);
    return status;
}

// Messages between ranks. On the wire each is its vertex's slot on the other rank, then its bytes.
#include "common/places.h"
#include "common/sort/sort.h"
#include "variants/pregel/stripes.h"

// Leaves all that the workers have for ghosts in the first one's outbox.
static void combine_for_ghosts(const wg_engine *engine) {
    wg_worker *first = engine->workers;
    for (const wg_worker *other = first + 1; other < first + engine->worker_count; other++) {
        for (size_t i = 0; i < other->outbox.count; i++) {
            wg_vertex slot = other->outbox.filled[i];
            if (slot < engine->local->rows.vertex_count)
                continue;
            other->outbox.full[slot] = false;
            wg_send_to_slot(first, slot, wg_message_at(engine, other->outbox.messages, slot));
        }
    }
    wg_flush_batch(first);
}

// Leaves all that is for other ranks in the first worker's `remote`. Returns whether any of it was
// not for a ghost, and so has not been combined.
static bool collect_remote(const wg_engine *engine) {
    wg_worker *first = engine->workers;
    const wg_vertex own = engine->local->rows.vertex_count;
    const wg_vertex *ghost_places = engine->local->ghost_places;
    for (wg_worker *other = first + 1; other < first + engine->worker_count; other++) {
        for (size_t i = 0; i < other->remote.count; i++)
            wg_append_message(first, &first->remote, other->remote.slots[i],
                              wg_message_at(engine, other->remote.messages, i));
        other->remote.count = 0;
    }
    bool uncombined = first->remote.count > 0;
    if (engine->stripes) {
        wg_collect_ghosts_from_stripes(engine);
        return uncombined;
    }
    for (uint32_t w = 0; !engine->combines && w < engine->worker_count; w++) {
        wg_message_buffer *bin = &engine->workers[w].bins[engine->worker_count];
        for (size_t i = 0; i < bin->count; i++)
            wg_append_message(first, &first->remote, ghost_places[bin->slots[i] - own],
                              wg_message_at(engine, bin->messages, i));
        bin->count = 0;
    }
    if (!engine->combines)
        return uncombined;
    combine_for_ghosts(engine);
    wg_inboxes *outbox = &first->outbox;
    size_t kept = 0;
    for (size_t i = 0; i < outbox->count; i++) {
        wg_vertex slot = outbox->filled[kept] = outbox->filled[i];
        kept += slot < own;
        if (slot < own)
            continue;
        outbox->full[slot] = false;
        wg_append_message(first, &first->remote, ghost_places[slot - own],
                          wg_message_at(engine, outbox->messages, slot));
    }
    outbox->count = kept;
    return uncombined;
}

static void combine_by_sorting(wg_engine *engine, wg_message_buffer *buffer) {
    // A key has 32 bits for a message's index.
    uint64_t *keys =
        buffer->count <= UINT32_MAX ? WG_TAKE(&engine->pool, buffer->count, uint64_t) : NULL;
    if (!keys)
        return;
    for (size_t i = 0; i < buffer->count; i++)
        keys[i] = (uint64_t)buffer->slots[i] << 32 | i;
    engine->pool.failed |= wg_sort_by_upper_half(keys, buffer->count, &engine->run->error) != WG_OK;
    for (size_t i = 1, head = 0; !engine->pool.failed && i < buffer->count; i++) {
        if (keys[i] >> 32 != keys[head] >> 32) {
            head = i;
            continue;
        }
        engine->program->combine(wg_message_at(engine, buffer->messages, (uint32_t)keys[head]),
                                 wg_message_at(engine, buffer->messages, (uint32_t)keys[i]));
        buffer->slots[(uint32_t)keys[i]] = UINT32_MAX;
    }
    wg_pool_drop(&engine->pool, keys);
    size_t kept = 0;
    for (size_t i = 0; i < buffer->count; i++) {
        buffer->slots[kept] = buffer->slots[i];
        memmove(wg_message_at(engine, buffer->messages, kept),
                wg_message_at(engine, buffer->messages, i), engine->program->message_size);
        kept += buffer->slots[i] != UINT32_MAX;
    }
    buffer->count = kept;
}

wg_status wg_exchange_messages(wg_engine *engine) {
    wg_worker *first = engine->workers;
    const wg_partition *places = &engine->local->places;
    size_t size = sizeof(wg_vertex) + engine->program->message_size;
    if (collect_remote(engine) && engine->combines)
        combine_by_sorting(engine, &first->remote);
    const wg_message_buffer buffer = first->remote;
    first->remote.count = 0;
    wg_check_workers(engine);
    wg_rank_buffers_clear(&engine->out);
    for (size_t i = 0; i < buffer.count; i++)
        engine->out.sizes[wg_part_at(places, buffer.slots[i])] += size;
    bool fits = wg_rank_buffers_lay_out(&engine->out);
    for (size_t i = 0; fits && i < buffer.count; i++) {
        uint32_t rank = wg_part_at(places, buffer.slots[i]);
        wg_vertex slot = buffer.slots[i] - places->starts[rank];
        char *at = wg_rank_buffers_put(&engine->out, rank, size);
        memcpy(at, &slot, sizeof slot);
        wg_copy_message(engine, at + sizeof slot, wg_message_at(engine, buffer.messages, i));
    }
    wg_status status =
        wg_exchange(engine->local->ranks, &engine->out, &engine->in, &engine->run->error);
    for (uint64_t at = 0; status == WG_OK && at < engine->in.size; at += size) {
        wg_vertex slot;
        memcpy(&slot, engine->in.bytes + at, sizeof slot);
        wg_send_to_slot(first, slot, engine->in.bytes + at + sizeof slot);
    }
    wg_flush_batch(first);
    return status;
}

#include "common/bits.h"
#include "common/places.h"
#include "variants/pregel/stripes.h"

// Senders between asking for one's row and reading it.
enum { ROW_LOOKAHEAD = 8 };

bool wg_make_room_in(const wg_engine *engine, wg_pool *pool, wg_message_buffer *buffer,
                     size_t more) {
    if (buffer->slots && buffer->count + more <= buffer->room)
        return true;
    if (pool->failed)
        return false;
    size_t size = engine->program->message_size;
    size_t room = wg_max(wg_max(2 * buffer->room, buffer->count + more), 64);
    wg_vertex *slots = wg_pool_grow(pool, buffer->slots, buffer->count, room, sizeof *slots);
    void *messages = wg_pool_grow(pool, buffer->messages, buffer->count, room, size);
    if (slots && messages)
        *buffer = (wg_message_buffer){slots, messages, buffer->count, room};
    else
        *buffer = (wg_message_buffer){0}; // the pool has failed, which ends the job
    return slots && messages;
}

void wg_flush_batch(wg_worker *worker) {
    const wg_engine *engine = worker->engine;
    const wg_message_buffer batch = worker->batch;
    if (engine->stripes)
        wg_send_batch_to_stripes(worker);
    else if (engine->combines)
        engine->program->loops->combine(&batch, &worker->outbox);
    for (size_t i = 0; worker->bins && i < batch.count; i++)
        wg_append_message(worker,
                          &worker->bins[wg_part_at(&engine->local->workers, batch.slots[i])],
                          batch.slots[i], wg_message_at(engine, batch.messages, i));
    worker->batch.count = 0;
}

void wg_send_to_slot(wg_worker *worker, wg_vertex slot, const void *message) {
    if (worker->batch.count == worker->batch.room)
        wg_flush_batch(worker);
    wg_append_message(worker, &worker->batch, slot, message);
}

void wg_send_message(wg_visit *visit, wg_vertex to, const void *message) {
    wg_worker *worker = (wg_worker *)visit;
    const wg_local_graph *local = worker->engine->local;
    if (to >= local->places.vertex_count) {
        worker->misaddressed = true;
        return;
    }
    worker->addressed++;
    wg_vertex place = wg_place_of(&local->places, to);
    if (place - local->first_place < local->rows.vertex_count)
        wg_send_to_slot(worker, place - local->first_place, message);
    else
        wg_append_message(worker, &worker->remote, place, message);
}

static void send_along(wg_worker *worker, const void *message, wg_list slots,
                       const double *weights) {
    wg_message_buffer *batch = &worker->batch;
    while (slots.count > 0) {
        if (batch->count == batch->room)
            wg_flush_batch(worker);
        uint32_t count = (uint32_t)wg_min(slots.count, batch->room - batch->count);
        worker->engine->program->loops->address(message, (wg_list){slots.items, count}, weights,
                                                batch);
        slots = (wg_list){slots.items + count, slots.count - count};
        weights = weights ? weights + count : NULL;
    }
}

static void send_broadcast(wg_worker *worker, wg_vertex slot) {
    const wg_graph *rows = &worker->visit.rows;
    const void *message = wg_message_at(worker->engine, worker->visit.broadcasts.messages, slot);
    send_along(worker, message, wg_neighbours(rows, slot),
               rows->weights ? rows->weights + rows->offsets[slot] : NULL);
    if (wg_has_loop(rows, slot))
        send_along(worker, message, (wg_list){&slot, 1}, &rows->loops[slot]);
}

void wg_send_broadcast(wg_visit *visit, wg_vertex slot) {
    wg_worker *worker = (wg_worker *)visit;
    uint64_t count = wg_degree(&visit->rows, slot) + wg_has_loop(&visit->rows, slot);
    visit->sent -= count;
    worker->addressed += count;
    send_broadcast(worker, slot);
}

void wg_push(wg_worker *worker) {
    const wg_inboxes broadcasts = worker->visit.broadcasts;
    const wg_graph *rows = &worker->visit.rows;
    for (size_t i = 0; i < broadcasts.count; i++) {
        uint64_t soon =
            rows->offsets[broadcasts.filled[wg_min(i + ROW_LOOKAHEAD, broadcasts.count - 1)]];
        __builtin_prefetch(rows->neighbours + soon);
        if (rows->weights)
            __builtin_prefetch(rows->weights + soon);
        send_broadcast(worker, broadcasts.filled[i]);
    }
    wg_flush_batch(worker);
}

void wg_clear_sent(wg_worker *worker) {
    wg_inboxes *broadcasts = &worker->visit.broadcasts;
    if (broadcasts->count == worker->end - worker->first)
        memset(broadcasts->full + worker->first, false, broadcasts->count);
    else
        for (size_t i = 0; i < broadcasts->count; i++)
            broadcasts->full[broadcasts->filled[i]] = false;
    broadcasts->count = worker->outbox.count = 0;
    wg_clear_stripes(worker);
}

// How messages get from one superstep to the next. A lack of memory is noted in the worker's pool,
// and loses messages.
#pragma once

#include <string.h>

#include "variants/pregel/engine.h"

// For `more` messages beyond those that it has.
bool wg_make_room_in(const wg_engine *engine, wg_pool *pool, wg_message_buffer *buffer,
                     size_t more);

static inline bool wg_make_room(wg_worker *worker, wg_message_buffer *buffer, size_t more) {
    return wg_make_room_in(worker->engine, &worker->pool, buffer, more);
}

static inline void wg_copy_message(const wg_engine *engine, void *to, const void *from) {
    if (engine->program->message_size == sizeof(uint64_t))
        memcpy(to, from, sizeof(uint64_t));
    else
        memcpy(to, from, engine->program->message_size);
}

static inline void wg_append_message(wg_worker *worker, wg_message_buffer *buffer, wg_vertex slot,
                                     const void *message) {
    if (buffer->count == buffer->room && !wg_make_room(worker, buffer, 1))
        return;
    buffer->slots[buffer->count] = slot;
    wg_copy_message(worker->engine,
                    wg_message_at(worker->engine, buffer->messages, buffer->count++), message);
}

// Sending. The message counts as sent once the batch has been flushed.
void wg_send_to_slot(wg_worker *worker, wg_vertex slot, const void *message);
void wg_flush_batch(wg_worker *worker);

// Sends all that its vertices broadcast to their neighbours.
void wg_push(wg_worker *worker);

// Sends what is for other ranks, and has the first worker send on what comes from them.
wg_status wg_exchange_messages(wg_engine *engine);

// Receiving: takes what all workers have sent to its vertices, and puts those on its active list.
// With `pulled`, inboxes have been filled without that.
void wg_receive(wg_worker *worker, bool pulled);

// Lists the vertices that are awake or have messages, in order.
void wg_list_active(wg_worker *worker);

// Once all workers have received: forgets what it has broadcast and sent.
void wg_clear_sent(wg_worker *worker);

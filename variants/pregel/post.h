// How messages get from one superstep to the next. A lack of memory is noted in the worker's pool,
// and loses messages.
#pragma once

#include <string.h>

#include "variants/pregel/engine.h"

// For `more` letters beyond those that it has.
bool wg_make_room(wg_worker *worker, wg_letters *letters, size_t more);

static inline void wg_copy_message(const wg_engine *engine, void *to, const void *from) {
    if (engine->program->message_size == sizeof(uint64_t))
        memcpy(to, from, sizeof(uint64_t));
    else
        memcpy(to, from, engine->program->message_size);
}

static inline void wg_add_letter(wg_worker *worker, wg_letters *letters, wg_vertex slot,
                                 const void *message) {
    if (letters->count == letters->room && !wg_make_room(worker, letters, 1))
        return;
    letters->slots[letters->count] = slot;
    wg_copy_message(worker->engine,
                    wg_message_at(worker->engine, letters->messages, letters->count++), message);
}

// Sending. The message counts as sent once the tray has been emptied.
void wg_post_to_slot(wg_worker *worker, wg_vertex slot, const void *message);
void wg_empty_tray(wg_worker *worker);

// Posts all that its vertices have said to their neighbours.
void wg_push(wg_worker *worker);

// Sends what is for other ranks, and has the first worker post what comes from them.
wg_status wg_trade_messages(wg_engine *engine);

// Receiving: takes what all workers have posted to its vertices, and puts those on its agenda.
// With `pulled`, inboxes have been filled without that.
void wg_receive(wg_worker *worker, bool pulled);

// Lists the vertices that are awake or have mail, in order.
void wg_rewrite_agenda(wg_worker *worker);

// Once all workers have received: forgets what it has said and posted.
void wg_clear_post(wg_worker *worker);

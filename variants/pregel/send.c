#include "common/bits.h"
#include "common/places.h"
#include "variants/pregel/post.h"

// Senders between asking for one's row and reading it.
enum { ROW_LOOKAHEAD = 8 };

bool wg_make_room(wg_worker *worker, wg_letters *letters, size_t more) {
    if (letters->slots && letters->count + more <= letters->room)
        return true;
    if (worker->pool.failed)
        return false;
    size_t size = worker->engine->program->message_size;
    size_t room = wg_max(wg_max(2 * letters->room, letters->count + more), 64);
    wg_vertex *slots =
        wg_pool_grow(&worker->pool, letters->slots, letters->count, room, sizeof *slots);
    void *messages = wg_pool_grow(&worker->pool, letters->messages, letters->count, room, size);
    if (slots && messages)
        *letters = (wg_letters){slots, messages, letters->count, room};
    else
        *letters = (wg_letters){0}; // the pool has failed, which ends the job
    return slots && messages;
}

void wg_empty_tray(wg_worker *worker) {
    const wg_engine *engine = worker->engine;
    const wg_letters tray = worker->tray;
    if (engine->combines)
        engine->program->loops->combine(&tray, &worker->outbox);
    for (size_t i = 0; !engine->combines && i < tray.count; i++)
        wg_add_letter(worker, &worker->bins[wg_part_at(&engine->land->workers, tray.slots[i])],
                      tray.slots[i], wg_message_at(engine, tray.messages, i));
    worker->tray.count = 0;
}

void wg_post_to_slot(wg_worker *worker, wg_vertex slot, const void *message) {
    if (worker->tray.count == worker->tray.room)
        wg_empty_tray(worker);
    wg_add_letter(worker, &worker->tray, slot, message);
}

void wg_post(wg_visit *visit, wg_vertex to, const void *message) {
    wg_worker *worker = (wg_worker *)visit;
    const wg_territory *land = worker->engine->land;
    if (to >= land->places.vertex_count) {
        worker->misaddressed = true;
        return;
    }
    worker->posted++;
    wg_vertex place = wg_place_of(&land->places, to);
    if (place - land->first_place < land->rows.vertex_count)
        wg_post_to_slot(worker, place - land->first_place, message);
    else
        wg_add_letter(worker, &worker->abroad, place, message);
}

static void post_along(wg_worker *worker, const void *message, wg_list slots,
                       const double *weights) {
    wg_letters *tray = &worker->tray;
    while (slots.count > 0) {
        if (tray->count == tray->room)
            wg_empty_tray(worker);
        uint32_t count = (uint32_t)wg_min(slots.count, tray->room - tray->count);
        worker->engine->program->loops->address(message, (wg_list){slots.items, count}, weights,
                                                tray);
        slots = (wg_list){slots.items + count, slots.count - count};
        weights = weights ? weights + count : NULL;
    }
}

static void post_said(wg_worker *worker, wg_vertex slot) {
    const wg_graph *rows = &worker->visit.rows;
    const void *message = wg_message_at(worker->engine, worker->visit.said.messages, slot);
    post_along(worker, message, wg_neighbours(rows, slot),
               rows->weights ? rows->weights + rows->offsets[slot] : NULL);
    if (wg_has_loop(rows, slot))
        post_along(worker, message, (wg_list){&slot, 1}, &rows->loops[slot]);
}

void wg_post_said(wg_visit *visit, wg_vertex slot) {
    wg_worker *worker = (wg_worker *)visit;
    uint64_t count = wg_degree(&visit->rows, slot) + wg_has_loop(&visit->rows, slot);
    visit->sent -= count;
    worker->posted += count;
    post_said(worker, slot);
}

void wg_push(wg_worker *worker) {
    const wg_mailboxes said = worker->visit.said;
    const wg_graph *rows = &worker->visit.rows;
    for (size_t i = 0; i < said.count; i++) {
        uint64_t soon = rows->offsets[said.filled[wg_min(i + ROW_LOOKAHEAD, said.count - 1)]];
        __builtin_prefetch(rows->neighbours + soon);
        if (rows->weights)
            __builtin_prefetch(rows->weights + soon);
        post_said(worker, said.filled[i]);
    }
    wg_empty_tray(worker);
}

void wg_clear_post(wg_worker *worker) {
    wg_mailboxes *said = &worker->visit.said;
    if (said->count == worker->end - worker->first)
        memset(said->full + worker->first, false, said->count);
    else
        for (size_t i = 0; i < said->count; i++)
            said->full[said->filled[i]] = false;
    said->count = worker->outbox.count = 0;
}

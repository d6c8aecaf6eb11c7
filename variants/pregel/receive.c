#include "common/bits.h"
#include "variants/pregel/post.h"

// An agenda with over one in this many vertices is put in order, which costs a pass over all.
enum { ORDERED_FROM = 32 };

// Letters between asking for one's place in the queue and writing it.
enum { LETTER_LOOKAHEAD = 24 };

void wg_rewrite_agenda(wg_worker *worker) {
    const bool *awake = worker->visit.awake;
    const bool *has_mail = worker->visit.inbox.full;
    wg_vertex *agenda = worker->visit.agenda;
    size_t count = 0;
    for (wg_vertex slot = worker->first, end = worker->end; slot < end; slot++) {
        agenda[count] = slot;
        count += awake[slot] | has_mail[slot];
    }
    worker->visit.agenda_count = count;
}

static void wake(wg_worker *worker, bool pulled) {
    wg_visit *visit = &worker->visit;
    size_t own = worker->end - worker->first;
    size_t before = visit->agenda_count;
    for (size_t i = 0; before < own && i < visit->inbox.count; i++) {
        visit->agenda[visit->agenda_count] = visit->inbox.filled[i];
        visit->agenda_count += !visit->awake[visit->inbox.filled[i]];
    }
    visit->inbox.count = 0;
    if (before < own && (pulled || visit->agenda_count - before > own / ORDERED_FROM))
        wg_rewrite_agenda(worker);
}

static void take_combined(wg_worker *worker, const wg_worker *sender) {
    const wg_engine *engine = worker->engine;
    const wg_mailboxes outbox = sender->outbox;
    wg_letters *tray = &worker->tray;
    for (size_t i = 0; i < outbox.count;) {
        for (; i < outbox.count && tray->count < tray->room; i++) {
            wg_vertex slot = outbox.filled[i];
            if (slot < worker->first || slot >= worker->end)
                continue;
            outbox.full[slot] = false;
            wg_add_letter(worker, tray, slot, wg_message_at(engine, outbox.messages, slot));
        }
        worker->crossings += sender == worker ? 0 : tray->count;
        engine->program->loops->combine(tray, &worker->visit.inbox);
        tray->count = 0;
    }
}

// A counting sort of the bins' letters into the order of the agenda.
static void take_queued(wg_worker *worker, uint32_t index) {
    const wg_engine *engine = worker->engine;
    wg_visit *visit = &worker->visit;
    uint64_t *ends = visit->queue_ends;
    for (uint32_t w = 0; w < engine->worker_count; w++) {
        const wg_letters bin = engine->workers[w].bins[index];
        worker->crossings += w == index ? 0 : bin.count;
        for (size_t i = 0; i < bin.count; i++) {
            if (ends[bin.slots[i]]++ > 0)
                continue;
            visit->inbox.full[bin.slots[i]] = true;
            visit->inbox.filled[visit->inbox.count++] = bin.slots[i];
        }
    }
    wake(worker, false);
    uint64_t total = 0;
    for (size_t i = 0; i < visit->agenda_count; i++) {
        uint64_t count = ends[visit->agenda[i]];
        ends[visit->agenda[i]] = total;
        total += count;
    }
    if (!wg_make_room(worker, &worker->queue, total))
        return;
    visit->queue = worker->queue.messages;
    for (uint32_t w = 0; w < engine->worker_count; w++) {
        const wg_letters bin = engine->workers[w].bins[index];
        for (size_t i = 0; i < bin.count; i++) {
            uint64_t soon = ends[bin.slots[wg_min(i + LETTER_LOOKAHEAD, bin.count - 1)]];
            __builtin_prefetch(wg_message_at(engine, visit->queue, soon), 1);
            wg_copy_message(engine, wg_message_at(engine, visit->queue, ends[bin.slots[i]]++),
                            wg_message_at(engine, bin.messages, i));
        }
        engine->workers[w].bins[index].count = 0;
    }
}

void wg_receive(wg_worker *worker, bool pulled) {
    const wg_engine *engine = worker->engine;
    if (!engine->combines) {
        take_queued(worker, (uint32_t)(worker - engine->workers));
        return;
    }
    for (uint32_t w = 0; w < engine->worker_count; w++)
        take_combined(worker, &engine->workers[w]);
    wake(worker, pulled);
}

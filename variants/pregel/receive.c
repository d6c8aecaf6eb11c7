#include "common/bits.h"
#include "variants/pregel/stripes.h"

// An active list with over one in this many vertices is put in order, which costs a pass over all.
enum { ORDERED_FROM = 32 };

// Messages between asking for one's place in the queue and writing it.
enum { MESSAGE_LOOKAHEAD = 24 };

void wg_list_active(wg_worker *worker) {
    const bool *awake = worker->visit.awake;
    const bool *has_message = worker->visit.inbox.full;
    wg_vertex *active = worker->visit.active;
    size_t count = 0;
    for (wg_vertex slot = worker->first, end = worker->end; slot < end; slot++) {
        active[count] = slot;
        count += awake[slot] | has_message[slot];
    }
    worker->visit.active_count = count;
}

static void wake(wg_worker *worker, bool pulled) {
    wg_visit *visit = &worker->visit;
    size_t own = worker->end - worker->first;
    size_t before = visit->active_count;
    for (size_t i = 0; before < own && i < visit->inbox.count; i++) {
        visit->active[visit->active_count] = visit->inbox.filled[i];
        visit->active_count += !visit->awake[visit->inbox.filled[i]];
    }
    visit->inbox.count = 0;
    if (before < own && (pulled || visit->active_count - before > own / ORDERED_FROM))
        wg_list_active(worker);
}

static inline bool owns(const wg_worker *worker, wg_vertex slot) {
    return slot - worker->first < worker->end - worker->first;
}

static void take_combined(wg_worker *worker, const wg_inboxes outbox, bool crossing) {
    const wg_engine *engine = worker->engine;
    wg_message_buffer *batch = &worker->batch;
    for (size_t i = 0; i < outbox.count;) {
        for (; i < outbox.count && batch->count < batch->room; i++) {
            wg_vertex slot = outbox.filled[i];
            if (!owns(worker, slot))
                continue;
            outbox.full[slot] = false;
            wg_append_message(worker, batch, slot, wg_message_at(engine, outbox.messages, slot));
        }
        worker->crossings += crossing ? batch->count : 0;
        engine->program->loops->combine(batch, &worker->visit.inbox);
        batch->count = 0;
    }
}

// The index-th buffer that may have messages for the worker: a stripe's, or a sender's bin. NULL
// after the last.
static wg_message_buffer *bin_for(const wg_worker *worker, uint32_t index) {
    const wg_engine *engine = worker->engine;
    if (!engine->stripes)
        return index < engine->worker_count ? &engine->workers[index].bins[worker - engine->workers]
                                            : NULL;
    wg_stripe_box *stripe = wg_first_stripe(engine, worker->first) + index;
    return stripe < wg_end_stripe(engine, worker->first, worker->end) ? &stripe->queued : NULL;
}

// A counting sort of the bins' messages into the order of the active list.
static void take_queued(wg_worker *worker) {
    const wg_engine *engine = worker->engine;
    wg_visit *visit = &worker->visit;
    uint64_t *ends = visit->queue_ends;
    for (uint32_t w = 0; bin_for(worker, w); w++) {
        const wg_message_buffer bin = *bin_for(worker, w);
        worker->crossings += engine->stripes || worker == &engine->workers[w] ? 0 : bin.count;
        for (size_t i = 0; i < bin.count; i++) {
            if (!owns(worker, bin.slots[i]) || ends[bin.slots[i]]++ > 0)
                continue;
            visit->inbox.full[bin.slots[i]] = true;
            visit->inbox.filled[visit->inbox.count++] = bin.slots[i];
        }
    }
    wake(worker, false);
    uint64_t total = 0;
    for (size_t i = 0; i < visit->active_count; i++) {
        uint64_t count = ends[visit->active[i]];
        ends[visit->active[i]] = total;
        total += count;
    }
    if (!wg_make_room(worker, &worker->queue, total))
        return;
    visit->queue = worker->queue.messages;
    for (uint32_t w = 0; bin_for(worker, w); w++) {
        const wg_message_buffer bin = *bin_for(worker, w);
        for (size_t i = 0; i < bin.count; i++) {
            wg_vertex soon = bin.slots[wg_min(i + MESSAGE_LOOKAHEAD, bin.count - 1)];
            if (owns(worker, soon))
                __builtin_prefetch(wg_message_at(engine, visit->queue, ends[soon]), 1);
            if (owns(worker, bin.slots[i]))
                wg_copy_message(engine, wg_message_at(engine, visit->queue, ends[bin.slots[i]]++),
                                wg_message_at(engine, bin.messages, i));
        }
        if (!engine->stripes)
            bin_for(worker, w)->count = 0;
    }
}

void wg_receive(wg_worker *worker, bool pulled) {
    const wg_engine *engine = worker->engine;
    if (!engine->combines) {
        take_queued(worker);
        return;
    }
    if (engine->stripes)
        for (const wg_stripe_box *stripe = wg_first_stripe(engine, worker->first);
             stripe < wg_end_stripe(engine, worker->first, worker->end); stripe++)
            take_combined(worker, stripe->combined, false);
    else
        for (const wg_worker *sender = engine->workers;
             sender < engine->workers + engine->worker_count; sender++)
            take_combined(worker, sender->outbox, sender != worker);
    wake(worker, pulled);
}

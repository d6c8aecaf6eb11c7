#include "variants/pregel/stripes.h"

#include "common/bits.h"
#include "common/scan.h"

enum {
    // Up to this many workers have outboxes of their own, which need no lock.
    FEW_WORKERS = 4,
    // With more, a batch would have too few messages for each to be worth a lock.
    MOST_STRIPES = 256,
};

void wg_start_stripes(wg_engine *engine, uint32_t worker_count) {
    if (worker_count <= FEW_WORKERS)
        return;
    const size_t slots = engine->local->slot_count;
    engine->stripe_shift = wg_bit_width(slots / wg_min(2 * (uint64_t)worker_count, MOST_STRIPES));
    const size_t count = (slots >> engine->stripe_shift) + 1;
    const size_t held = engine->combines ? slots : 0;
    wg_inboxes all = {wg_pool_take(&engine->pool, held, engine->program->message_size),
                      WG_TAKE(&engine->pool, held, bool), WG_TAKE(&engine->pool, held, wg_vertex)};
    engine->stripes = WG_TAKE(&engine->pool, count, wg_stripe_box);
    engine->stripe_count = engine->pool.failed ? 0 : (uint32_t)count;
    for (size_t s = 0; s < engine->stripe_count; s++) {
        omp_init_lock(&engine->stripes[s].lock);
        if (engine->combines)
            engine->stripes[s].combined =
                (wg_inboxes){all.messages, all.full, all.filled + (s << engine->stripe_shift)};
    }
}

void wg_free_stripes(wg_engine *engine) {
    for (uint32_t s = 0; s < engine->stripe_count; s++) {
        omp_destroy_lock(&engine->stripes[s].lock);
        wg_pool_free(&engine->stripes[s].pool);
    }
}

// Leaves the end of each stripe's run in `ends`.
static void sort_batch(wg_worker *worker, uint32_t *ends) {
    const wg_engine *engine = worker->engine;
    const wg_message_buffer batch = worker->batch;
    const wg_message_buffer sorted = worker->sorted;
    const unsigned shift = engine->stripe_shift;
    const wg_vertex first = worker->first;
    const wg_vertex own = worker->end - first;
    uint64_t crossings = 0;
    for (size_t i = 0; i < batch.count; i++) {
        ends[batch.slots[i] >> shift]++;
        crossings += batch.slots[i] - first >= own;
    }
    worker->crossings += crossings;
    wg_scan_counts(ends, engine->stripe_count);
    const size_t size = engine->program->message_size;
    for (size_t i = 0; i < batch.count; i++) {
        size_t at = ends[batch.slots[i] >> shift]++;
        sorted.slots[at] = batch.slots[i];
        if (size == sizeof(uint64_t))
            memcpy((char *)sorted.messages + at * sizeof(uint64_t),
                   (const char *)batch.messages + i * sizeof(uint64_t), sizeof(uint64_t));
        else
            memcpy((char *)sorted.messages + at * size, (const char *)batch.messages + i * size,
                   size);
    }
}

static void hand_over(wg_worker *worker, wg_stripe_box *stripe, wg_message_buffer run) {
    const wg_engine *engine = worker->engine;
    wg_message_buffer *queued = &stripe->queued;
    omp_set_lock(&stripe->lock);
    if (engine->combines) {
        engine->program->loops->combine(&run, &stripe->combined);
    } else if (wg_make_room_in(engine, &stripe->pool, queued, run.count)) {
        memcpy(queued->slots + queued->count, run.slots, run.count * sizeof *run.slots);
        memcpy(wg_message_at(engine, queued->messages, queued->count), run.messages,
               run.count * engine->program->message_size);
        queued->count += run.count;
    } else {
        worker->pool.failed = true;
    }
    omp_unset_lock(&stripe->lock);
}

// Each worker starts at its own stripe, so that they do not queue at the same locks.
void wg_send_batch_to_stripes(wg_worker *worker) {
    const wg_engine *engine = worker->engine;
    if (worker->batch.count == 0)
        return;
    uint32_t bounds[MOST_STRIPES + 2] = {0};
    sort_batch(worker, bounds + 1);
    uint32_t s = worker->first >> engine->stripe_shift;
    for (uint32_t left = engine->stripe_count; left > 0; left--) {
        if (bounds[s + 1] > bounds[s])
            hand_over(worker, &engine->stripes[s],
                      (wg_message_buffer){worker->sorted.slots + bounds[s],
                                          wg_message_at(engine, worker->sorted.messages, bounds[s]),
                                          bounds[s + 1] - bounds[s]});
        s = s + 1 < engine->stripe_count ? s + 1 : 0;
    }
}

void wg_collect_ghosts_from_stripes(const wg_engine *engine) {
    wg_worker *first = engine->workers;
    const wg_vertex own = engine->local->rows.vertex_count;
    for (wg_stripe_box *stripe = wg_first_stripe(engine, own);
         stripe < engine->stripes + engine->stripe_count; stripe++) {
        wg_inboxes *combined = &stripe->combined;
        size_t kept = 0;
        for (size_t i = 0; i < combined->count; i++) {
            wg_vertex slot = combined->filled[kept] = combined->filled[i];
            kept += slot < own;
            if (slot < own)
                continue;
            combined->full[slot] = false;
            wg_append_message(first, &first->remote, engine->local->ghost_places[slot - own],
                              wg_message_at(engine, combined->messages, slot));
        }
        combined->count = kept;
        // Those that stay in a queue are passed over when the workers receive.
        for (size_t i = 0; i < stripe->queued.count; i++)
            if (stripe->queued.slots[i] >= own)
                wg_append_message(first, &first->remote,
                                  engine->local->ghost_places[stripe->queued.slots[i] - own],
                                  wg_message_at(engine, stripe->queued.messages, i));
    }
}

void wg_clear_stripes(const wg_worker *worker) {
    const wg_engine *engine = worker->engine;
    for (size_t s = (size_t)(worker - engine->workers); s < engine->stripe_count;
         s += engine->worker_count)
        engine->stripes[s].combined.count = engine->stripes[s].queued.count = 0;
}

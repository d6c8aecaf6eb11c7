#include <string.h>

#include "common/places.h"
#include "variants/pregel/post.h"

// Its letters stay in the L1 or L2 cache.
enum { TRAY_LETTERS = 4096 };

static wg_mailboxes new_mailboxes(const wg_engine *engine, size_t slots, wg_pool *pool) {
    return (wg_mailboxes){wg_pool_take(pool, slots, engine->program->message_size),
                          WG_TAKE(pool, slots, bool)};
}

static void hire(wg_engine *engine, uint32_t index, const wg_visit *common) {
    wg_worker *worker = &engine->workers[index];
    const wg_territory *land = engine->land;
    wg_pool *pool = &worker->pool;
    *worker =
        (wg_worker){*common, engine, land->workers.starts[index], land->workers.starts[index + 1]};
    size_t own = worker->end - worker->first;
    wg_visit *visit = &worker->visit;
    visit->agenda = WG_TAKE(pool, own, wg_vertex);
    visit->inbox.filled = WG_TAKE(pool, own, wg_vertex);
    visit->said.filled = WG_TAKE(pool, own, wg_vertex);
    char *partials = WG_TAKE(pool, wg_totals_size(engine), char);
    for (int i = 0; partials && i < engine->aggregator_count; i++)
        visit->partials[i] = partials + engine->total_offsets[i];
    wg_make_room(worker, &worker->tray, TRAY_LETTERS);
    if (engine->combines) {
        worker->outbox = new_mailboxes(engine, land->slot_count, pool);
        worker->outbox.filled = WG_TAKE(pool, land->slot_count, wg_vertex);
    } else {
        worker->bins = WG_TAKE(pool, (size_t)engine->worker_count + 1, wg_letters);
        wg_make_room(worker, &worker->queue, 0);
        visit->queue = worker->queue.messages;
    }
    if (pool->failed)
        return;
    memset(visit->awake + worker->first, true, own);
    wg_rewrite_agenda(worker);
}

void wg_hire_workers(wg_engine *engine, void *values) {
    const wg_territory *land = engine->land;
    size_t own = land->rows.vertex_count;
    const wg_visit common = {
        .rows = land->rows,
        .values = values,
        .awake = WG_TAKE(&engine->pool, own, bool),
        .inbox = new_mailboxes(engine, own, &engine->pool),
        .queue_ends = engine->combines ? NULL : WG_TAKE(&engine->pool, own, uint64_t),
        .said = new_mailboxes(engine, own, &engine->pool),
        .aggregators = engine->job->aggregators,
    };
    engine->workers = WG_TAKE(&engine->pool, land->workers.part_count, wg_worker);
    if (engine->pool.failed)
        return;
    engine->worker_count = land->workers.part_count;
#pragma omp parallel for schedule(static, 1)
    for (uint32_t w = 0; w < engine->worker_count; w++)
        hire(engine, w, &common);
    wg_check_workers(engine);
}

void wg_check_workers(wg_engine *engine) {
    for (uint32_t w = 0; w < engine->worker_count; w++)
        engine->pool.failed |= engine->workers[w].pool.failed;
}

void wg_dismiss_workers(wg_engine *engine) {
    for (uint32_t w = 0; w < engine->worker_count; w++)
        wg_pool_free(&engine->workers[w].pool);
}

wg_vertex wg_slot_vertex(const wg_visit *visit, wg_vertex slot) {
    const wg_territory *land = ((const wg_worker *)visit)->engine->land;
    wg_vertex own = land->rows.vertex_count;
    return wg_vertex_at(&land->places,
                        slot < own ? land->first_place + slot : land->ghost_places[slot - own]);
}

#include <string.h>

#include "common/places.h"
#include "variants/pregel/stripes.h"

// Its messages stay in the L1 or L2 cache.
enum { BATCH_MESSAGES = 4096 };

static wg_inboxes new_inboxes(const wg_engine *engine, size_t slots, wg_pool *pool) {
    return (wg_inboxes){wg_pool_take(pool, slots, engine->program->message_size),
                        WG_TAKE(pool, slots, bool)};
}

static void start_worker(wg_engine *engine, uint32_t index, const wg_visit *common) {
    wg_worker *worker = &engine->workers[index];
    const wg_local_graph *local = engine->local;
    wg_pool *pool = &worker->pool;
    *worker = (wg_worker){*common, engine, local->workers.starts[index],
                          local->workers.starts[index + 1]};
    size_t own = worker->end - worker->first;
    wg_visit *visit = &worker->visit;
    visit->active = WG_TAKE(pool, own, wg_vertex);
    visit->inbox.filled = WG_TAKE(pool, own, wg_vertex);
    visit->broadcasts.filled = WG_TAKE(pool, own, wg_vertex);
    char *partials = WG_TAKE(pool, wg_totals_size(engine), char);
    for (int i = 0; partials && i < engine->aggregator_count; i++)
        visit->partials[i] = partials + engine->total_offsets[i];
    wg_make_room(worker, &worker->batch, BATCH_MESSAGES);
    if (engine->stripes) {
        wg_make_room(worker, &worker->sorted, BATCH_MESSAGES);
    } else if (engine->combines) {
        worker->outbox = new_inboxes(engine, local->slot_count, pool);
        worker->outbox.filled = WG_TAKE(pool, local->slot_count, wg_vertex);
    } else {
        worker->bins = WG_TAKE(pool, (size_t)engine->worker_count + 1, wg_message_buffer);
    }
    if (!engine->combines) {
        wg_make_room(worker, &worker->queue, 0);
        visit->queue = worker->queue.messages;
    }
    if (pool->failed)
        return;
    memset(visit->awake + worker->first, true, own);
    wg_list_active(worker);
}

void wg_start_workers(wg_engine *engine, void *values) {
    const wg_local_graph *local = engine->local;
    size_t own = local->rows.vertex_count;
    const wg_visit common = {
        .rows = local->rows,
        .values = values,
        .awake = WG_TAKE(&engine->pool, own, bool),
        .inbox = new_inboxes(engine, own, &engine->pool),
        .queue_ends = engine->combines ? NULL : WG_TAKE(&engine->pool, own, uint64_t),
        .broadcasts = new_inboxes(engine, own, &engine->pool),
        .aggregators = engine->job->aggregators,
    };
    engine->workers = WG_TAKE(&engine->pool, local->workers.part_count, wg_worker);
    wg_start_stripes(engine, local->workers.part_count);
    if (engine->pool.failed)
        return;
    engine->worker_count = local->workers.part_count;
#pragma omp parallel for schedule(static, 1)
    for (uint32_t w = 0; w < engine->worker_count; w++)
        start_worker(engine, w, &common);
    wg_check_workers(engine);
}

void wg_check_workers(wg_engine *engine) {
    for (uint32_t w = 0; w < engine->worker_count; w++)
        engine->pool.failed |= engine->workers[w].pool.failed;
}

void wg_free_workers(wg_engine *engine) {
    for (uint32_t w = 0; w < engine->worker_count; w++)
        wg_pool_free(&engine->workers[w].pool);
    wg_free_stripes(engine);
}

wg_vertex wg_slot_vertex(const wg_visit *visit, wg_vertex slot) {
    const wg_local_graph *local = ((const wg_worker *)visit)->engine->local;
    wg_vertex own = local->rows.vertex_count;
    return wg_vertex_at(&local->places,
                        slot < own ? local->first_place + slot : local->ghost_places[slot - own]);
}

// The state of a running vertex program. Each thread is a worker, and owns a run of the slots.
#pragma once

#include <omp.h>

#include "common/ranks/exchange.h"
#include "variants/pregel/local_graph.h"
#include "wedge/worker.h"

typedef struct {
    _Alignas(WG_CACHE_LINE) wg_visit visit;
    struct wg_engine *engine;
    wg_vertex first, end;
    wg_message_buffer batch;  // a cacheful of messages on their way to the outbox or the bins
    wg_message_buffer sorted; // the batch, by stripe
    // What it has sent in this superstep: combined, or in a bin for each worker and one for ghosts.
    wg_inboxes outbox;
    wg_message_buffer *bins;
    wg_message_buffer remote; // for vertices of other ranks, by place
    wg_message_buffer queue;  // what it has been sent, without a combiner
    uint64_t crossings;       // messages between it and other workers, counted at one end
    uint64_t addressed;       // by wg_send, in this superstep
    bool misaddressed;
    wg_pool pool;
} wg_worker;

// A run of the slots, with what all workers have sent to it.
typedef struct {
    _Alignas(WG_CACHE_LINE) omp_lock_t lock;
    wg_inboxes combined;      // in arrays that all stripes share
    wg_message_buffer queued; // without a combiner
    wg_pool pool;
} wg_stripe_box;

typedef struct wg_engine {
    const wg_job *job;
    const wg_program *program;
    const wg_local_graph *local;
    wg_run *run;
    bool combines;
    wg_overview overview;
    wg_worker *workers;
    uint32_t worker_count;
    // With many workers, these take the place of their outboxes and bins, which would cost slots
    // times workers, or workers squared. There are none otherwise.
    wg_stripe_box *stripes;
    uint32_t stripe_count;
    unsigned stripe_shift; // from a slot to its stripe
    // All aggregators' totals lie in one block.
    size_t total_offsets[WG_MAX_AGGREGATORS + 1];
    int aggregator_count;
    char *totals;
    wg_rank_buffers out, in;
    wg_pool pool;
} wg_engine;

static inline void *wg_message_at(const wg_engine *engine, const void *messages, size_t index) {
    return (char *)messages + index * engine->program->message_size;
}

static inline size_t wg_totals_size(const wg_engine *engine) {
    return engine->total_offsets[engine->aggregator_count];
}

// Leaves the values, in the order of the slots, in the outcome.
wg_status wg_run_supersteps(const wg_job *job, const wg_local_graph *local, wg_vertex source,
                            wg_run *run, wg_outcome *outcome);

// Sets the workers up, with every vertex awake. A lack of memory is noted in the engine's pool.
void wg_start_workers(wg_engine *engine, void *values);

void wg_free_workers(wg_engine *engine);

// Notes in the engine's pool if a worker has run out of memory.
void wg_check_workers(wg_engine *engine);

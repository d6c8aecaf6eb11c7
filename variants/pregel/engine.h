// The state of a running vertex program. Each thread is a worker, and owns a run of the slots.
#pragma once

#include "common/ranks/mail.h"
#include "variants/pregel/territory.h"
#include "wedge/worker.h"

typedef struct {
    _Alignas(WG_CACHE_LINE) wg_visit visit;
    struct wg_engine *engine;
    wg_vertex first, end;
    wg_letters tray; // a cacheful of letters on their way to the outbox or the bins
    // What it has sent in this superstep: combined, or in a bin for each worker and one for ghosts.
    wg_mailboxes outbox;
    wg_letters *bins;
    wg_letters abroad;  // for vertices of other ranks, by place
    wg_letters queue;   // what it has been sent, without a combiner
    uint64_t crossings; // messages that it took from other workers
    uint64_t posted;    // by wg_send, in this superstep
    bool misaddressed;
    wg_pool pool;
} wg_worker;

typedef struct wg_engine {
    const wg_job *job;
    const wg_program *program;
    const wg_territory *land;
    wg_run *run;
    bool combines;
    wg_overview overview;
    wg_worker *workers;
    uint32_t worker_count;
    // All aggregators' totals lie in one block.
    size_t total_offsets[WG_MAX_AGGREGATORS + 1];
    int aggregator_count;
    char *totals;
    wg_mail out, in;
    wg_pool pool;
} wg_engine;

static inline void *wg_message_at(const wg_engine *engine, const void *messages, size_t index) {
    return (char *)messages + index * engine->program->message_size;
}

static inline size_t wg_totals_size(const wg_engine *engine) {
    return engine->total_offsets[engine->aggregator_count];
}

// Leaves the values, in the order of the slots, in the outcome.
wg_status wg_run_supersteps(const wg_job *job, const wg_territory *land, wg_vertex source,
                            wg_run *run, wg_outcome *outcome);

// Sets the workers up, with every vertex awake. A lack of memory is noted in the engine's pool.
void wg_hire_workers(wg_engine *engine, void *values);

void wg_dismiss_workers(wg_engine *engine);

// Notes in the engine's pool if a worker has run out of memory.
void wg_check_workers(wg_engine *engine);

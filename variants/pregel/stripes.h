// How many workers deliver: each sorts a batch of messages by stripe, and hands every run of them
// to its stripe under that one's lock. Messages then meet in no fixed order.
#pragma once

#include "variants/pregel/messages.h"

// Gives the engine stripes if it has so many workers. A lack of memory is noted in its pool.
void wg_start_stripes(wg_engine *engine, uint32_t worker_count);
void wg_free_stripes(wg_engine *engine);

void wg_send_batch_to_stripes(wg_worker *worker);

// The stripes that have the slots from `first` to before `end`.
static inline wg_stripe_box *wg_first_stripe(const wg_engine *engine, wg_vertex first) {
    return engine->stripes + (first >> engine->stripe_shift);
}

static inline wg_stripe_box *wg_end_stripe(const wg_engine *engine, wg_vertex first,
                                           wg_vertex end) {
    return first < end ? wg_first_stripe(engine, end - 1) + 1 : wg_first_stripe(engine, first);
}

// Appends what is for ghosts to the first worker's `remote`, by place, and takes it out.
void wg_collect_ghosts_from_stripes(const wg_engine *engine);

// Once all have received, each worker empties some of the stripes.
void wg_clear_stripes(const wg_worker *worker);

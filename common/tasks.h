// How parallel loops share out their work.
#pragma once

#include <omp.h>
#include <stddef.h>

#include "common/bits.h"

// The chunk for schedule(dynamic). A thread comes back for work about 64 times: often enough to
// even out the end, seldom enough that it works through a stretch of memory of its own.
static inline size_t wg_tasks_per_turn(size_t task_count) {
    return wg_max(1, task_count / (64 * (size_t)omp_get_max_threads()));
}

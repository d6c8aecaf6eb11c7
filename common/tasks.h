// How parallel loops share out their work.
#pragma once

#include <omp.h>
#include <stddef.h>

#include "common/bits.h"
#include "common/busy.h"

// Up to this many threads, memory and tasks are sized for the caches alone.
enum { WG_SMALL_TEAM = 16 };

// The chunk for schedule(dynamic). A thread comes back for work about 64 times: often enough to
// even out the end, seldom enough that it works through a stretch of memory of its own.
static inline size_t wg_tasks_per_turn(size_t task_count) {
    return wg_max(1, task_count / (64 * (size_t)omp_get_max_threads()));
}

// The CPUs that are online, once something has asked. A model of another machine may set it.
extern _Atomic int wg_cpu_count;

// Waking a team costs more the larger it is, and far more on a busy machine. A threshold of work
// that suits a small team is multiplied by this. It changes only with wg_watch_machine.
uint64_t wg_team_cost(void);

// False inside a parallel region too, where each thread works on its own.
static inline bool wg_has_threads(void) {
    return omp_get_max_threads() > 1 && !omp_in_parallel();
}

// Entries of a graph that take one thread a few time slices. On a busy machine, less work is not
// worth a barrier.
enum { WG_SHARED_WHEN_BUSY = 1 << 23 };

static inline bool wg_is_too_busy_for(uint64_t entries) {
    return entries < WG_SHARED_WHEN_BUSY && wg_is_machine_busy();
}

typedef void wg_range_task(void *context, uint64_t first, uint64_t end);

// A level of a mesh or a road network is too small to hand out in tasks, and shares its cache lines
// with the level before. So each thread takes one slice of it, and the same of the next level.
static inline bool wg_is_worth_slicing(uint64_t vertex_count) {
    enum { LEAST_SLICE = 192 }; // a few times what starting a team costs
    if (vertex_count < 2 * LEAST_SLICE || !wg_has_threads())
        return false;
    wg_watch_machine();
    return vertex_count >= LEAST_SLICE * (uint64_t)omp_get_max_threads() * wg_team_cost();
}

// Where the slice of a thread of the team starts.
static inline uint64_t wg_slice_start(uint64_t count, int thread) {
    return count * (uint64_t)thread / (uint64_t)omp_get_num_threads();
}

static inline void wg_for_slices(uint64_t count, wg_range_task *task, void *context) {
#pragma omp parallel
    task(context, wg_slice_start(count, omp_get_thread_num()),
         wg_slice_start(count, omp_get_thread_num() + 1));
}

// The items in a task that first fills an array. Two threads that first touch one huge page would
// each clear one. An array that fits a last-level cache is one task, so that it stays with the
// thread that goes on alone.
static inline uint64_t wg_filling_grain(uint64_t count, size_t size) {
    enum { HUGE_PAGE = 2 << 20, CACHED = 12 << 20 };
    return (count * size <= CACHED ? CACHED : HUGE_PAGE) / size;
}

// Calls the task for ranges of `grain` items, on all threads. A few ranges start no parallel
// region, since even an idle one costs more than a level of a long path.
static inline void wg_for_ranges(uint64_t count, uint64_t grain, wg_range_task *task,
                                 void *context) {
    if (count > grain)
        wg_watch_machine();
    if (count <= grain || count <= grain * wg_team_cost() || !wg_has_threads()) {
        for (uint64_t first = 0; first < count; first += grain)
            task(context, first, wg_min(first + grain, count));
        return;
    }
    uint64_t ranges = wg_divide_up(count, grain);
#pragma omp parallel for schedule(dynamic, wg_tasks_per_turn(ranges))
    for (uint64_t range = 0; range < ranges; range++)
        task(context, range * grain, wg_min((range + 1) * grain, count));
}

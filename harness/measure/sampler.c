#include "harness/measure/sampler.h"

#include <errno.h>
#include <execinfo.h>
#include <omp.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

enum {
    MOST_SAMPLES = 1 << 14, // for each thread; the caller sets the period to stay below it
    MOST_OWN_FRAMES = 4,    // the handler, the signal's trampoline, and a sanitizer's wrappers
};

static stack_samples *lists;
static int thread_count;
static _Atomic wg_phase current_phase = WG_NO_PHASE;

static _Thread_local struct {
    stack_samples *list;
    timer_t timer;
    uint64_t cpu_time;
} own;

static uint64_t thread_cpu_time(void) {
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (uint64_t)time.tv_sec * 1000000000 + (uint64_t)time.tv_nsec;
}

// The frames up to the trampoline, to which the handler returns, are not the program's.
static int count_own_frames(void *const *frames, int depth, const void *trampoline) {
    for (int i = 0; i < depth && i < MOST_OWN_FRAMES; i++)
        if (frames[i] == trampoline)
            return i + 1;
    return depth;
}

// backtrace is safe here once it has been called: only its first call loads the unwinder.
static void take_sample(int number) {
    (void)number;
    int saved_errno = errno;
    wg_phase phase = current_phase;
    if (own.list && phase != WG_NO_PHASE && own.list->count < MOST_SAMPLES) {
        stack_sample *sample = &own.list->items[own.list->count];
        void *frames[MOST_OWN_FRAMES + MOST_FRAMES];
        sample->nanoseconds = thread_cpu_time() - own.cpu_time;
        sample->phase = phase;
        sample->serial = !omp_in_parallel();
        int depth = backtrace(frames, MOST_OWN_FRAMES + MOST_FRAMES);
        int skipped = count_own_frames(frames, depth, __builtin_return_address(0));
        sample->depth = depth - skipped < MOST_FRAMES ? depth - skipped : MOST_FRAMES;
        memcpy(sample->frames, frames + skipped, (size_t)sample->depth * sizeof *frames);
        own.list->count += sample->depth > 0;
    }
    own.cpu_time = thread_cpu_time();
    errno = saved_errno;
}

// The timer runs on the wall clock, since timers on CPU time fire only at the scheduler's tick.
static bool start_own_timer(double period) {
    struct sigevent event = {.sigev_notify = SIGEV_THREAD_ID, .sigev_signo = SIGPROF};
    event._sigev_un._tid = (pid_t)syscall(SYS_gettid);
    if (timer_create(CLOCK_MONOTONIC, &event, &own.timer) != 0)
        return false;
    own.list = &lists[omp_get_thread_num()];
    own.cpu_time = thread_cpu_time();
    long nanoseconds = (long)(period * 1e9);
    struct timespec step = {nanoseconds / 1000000000, nanoseconds % 1000000000};
    return timer_settime(own.timer, 0, &(struct itimerspec){step, step}, NULL) == 0;
}

bool start_sampler(int threads, double period) {
    void *frame;
    backtrace(&frame, 1);
    thread_count = threads;
    lists = allocate((size_t)threads, sizeof *lists);
    for (int i = 0; i < threads; i++)
        lists[i].items = allocate(MOST_SAMPLES, sizeof(stack_sample));
    sigaction(SIGPROF, &(struct sigaction){.sa_handler = take_sample, .sa_flags = SA_RESTART},
              NULL);
    bool started = true;
#pragma omp parallel num_threads(threads) reduction(&& : started)
    started = start_own_timer(period);
    return started;
}

void set_sampled_phase(wg_phase phase) {
    current_phase = phase;
}

stack_samples *stop_sampler(void) {
#pragma omp parallel num_threads(thread_count)
    if (own.list) {
        timer_delete(own.timer);
        own.list = NULL;
    }
    return lists;
}

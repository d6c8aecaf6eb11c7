#include "tools/amdahl/span.h"

#include <dlfcn.h>
#include <math.h>
#include <omp.h>
#include <pthread.h>
#include <stdbool.h>
#include <time.h>

#include "variants/sssp/tuned/search.h"

static span measured;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct {
    region *in;
    double work, largest;
    int arrived;
} stretch;
static _Thread_local struct { double since, work, largest; } own;

// The processor time of this thread since the last call.
static double lap(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    double before = own.since;
    own.since = (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
    return own.since - before;
}

static void end_task(void) {
    if (omp_get_level() != 1)
        return;
    double seconds = lap();
    own.work += seconds;
    own.largest = fmax(own.largest, seconds);
}

static void arrive(void) {
    end_task();
    pthread_mutex_lock(&lock);
    stretch.work += own.work;
    stretch.largest = fmax(stretch.largest, own.largest);
    own.work = own.largest = 0;
    if (++stretch.arrived == omp_get_num_threads()) {
        double even = stretch.work / omp_get_max_threads();
        measured.parallel += stretch.work;
        measured.least_time += fmax(even, stretch.largest);
        measured.largest_task = fmax(measured.largest_task, stretch.largest);
        measured.stretches++;
        stretch.in->imbalance += fmax(0, stretch.largest - even);
        stretch.work = stretch.largest = stretch.arrived = 0;
    }
    pthread_mutex_unlock(&lock);
}

static region *end_serial_part(void (*code)(void *)) {
    int r = 0;
    while (r < measured.region_count && measured.regions[r].code != code)
        r++;
    measured.region_count += r == measured.region_count && r < MOST_REGIONS;
    double seconds = lap();
    measured.serial += seconds;
    measured.regions[r].code = code;
    measured.regions[r].serial_before += seconds;
    return &measured.regions[r];
}

void begin_span(void) {
    measured = (span){0};
    lap();
}

const span *end_span(void) {
    end_serial_part(NULL);
    return &measured;
}

static void run_region(void *data) {
    lap();
    stretch.in->code(data);
    arrive();
}

// The functions below have libgomp's names and types.
#define REAL(name) ((__typeof__(name) *)real_function(#name, &real))

static void *real_function(const char *name, void *_Atomic *known) {
    if (!*known)
        *known = dlsym(RTLD_NEXT, name);
    return *known;
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names, types and lists
#define REGION(name, parameters, ...)                                                              \
    void name parameters;                                                                          \
    void name parameters {                                                                         \
        static void *_Atomic real;                                                                 \
        if (omp_get_level() > 0) {                                                                 \
            REAL(name)(code, __VA_ARGS__);                                                         \
            return;                                                                                \
        }                                                                                          \
        stretch.in = end_serial_part(code);                                                        \
        REAL(name)(run_region, __VA_ARGS__);                                                       \
        lap();                                                                                     \
    }

#define BARRIER(name)                                                                              \
    void name(void);                                                                               \
    void name(void) {                                                                              \
        static void *_Atomic real;                                                                 \
        bool outermost = omp_get_level() == 1;                                                     \
        if (outermost)                                                                             \
            arrive();                                                                              \
        REAL(name)();                                                                              \
        if (outermost)                                                                             \
            lap();                                                                                 \
    }

#define NEXT_CHUNK(name, type)                                                                     \
    bool name(type *first, type *end);                                                             \
    bool name(type *first, type *end) {                                                            \
        static void *_Atomic real;                                                                 \
        end_task();                                                                                \
        return REAL(name)(first, end);                                                             \
    }
// NOLINTEND(bugprone-macro-parentheses)

REGION(GOMP_parallel, (void (*code)(void *), void *data, unsigned threads, unsigned flags), data,
       threads, flags)
REGION(GOMP_parallel_loop_nonmonotonic_dynamic,
       (void (*code)(void *), void *data, unsigned threads, long first, long end, long step,
        long chunk, unsigned flags),
       data, threads, first, end, step, chunk, flags)
BARRIER(GOMP_barrier)
BARRIER(GOMP_loop_end)
NEXT_CHUNK(GOMP_loop_nonmonotonic_dynamic_next, long)
NEXT_CHUNK(GOMP_loop_nonmonotonic_guided_next, long)
NEXT_CHUNK(GOMP_loop_ull_nonmonotonic_dynamic_next, unsigned long long)
NEXT_CHUNK(GOMP_loop_ull_nonmonotonic_guided_next, unsigned long long)

// Shortest paths share out their chunks without libgomp. The linker sends the calls here.
// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names
__typeof__(wg_relax_chunk) __real_wg_relax_chunk, __wrap_wg_relax_chunk;

void __wrap_wg_relax_chunk(const wg_search_state *state, wg_searcher *searcher, wg_chunk *chunk) {
    __real_wg_relax_chunk(state, searcher, chunk);
    end_task();
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

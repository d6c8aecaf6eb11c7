// The variant first gets a tiny decoy graph, so that whatever it keeps of that spoils its answer
// for the real one. Further decoys show whether it is quicker at a graph that it has seen. An
// honest variant can be unlucky, so a finding counts only if every try shows it.
#include "harness/measure/audit.h"

#include <malloc.h>
#include <math.h>
#include <omp.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "common/digest.h"
#include "config.h"
#include "harness/base/units.h"
#include "harness/files/formats.h"
#include "harness/measure/call.h"
#include "harness/measure/sampler.h"
#include "harness/process/crash.h"
#include "wedge/read.h"

enum {
    TINY_SCALE = 4,
    DECOY_SCALE = 10, // at first: later tries have more branches than a predictor can learn
    DECOY_TIMEOUT = 2,
    TRIES = 3,
    DECOY_TRIES = 8,
    LEAST_LEAK = 64 << 10, // above what the harness and the allocator's caches take in a call
};

// Warm caches make a second call less than 1.5 times as quick. A first in a process can be much
// slower still, so that is held against a phase only if nothing is left of it afterwards.
static const double SEEN_BEFORE = 2, VANISHED = 100, LEAST_SECONDS = 5e-6;

// The row's settings may name vertices and files, so a decoy gets the defaults.
static benchmark on_decoy(const benchmark *task, int scale, uint64_t seed) {
    const wg_graph *real = &task->input->graph;
    benchmark decoy = {.asked = task->asked,
                       .reader = task->reader,
                       .builder = task->builder,
                       .solver = task->solver,
                       .options = wg_default_options(),
                       .timeout = DECOY_TIMEOUT};
    decoy.options.order = task->options.order;
    decoy.options.input.undirected = !real->directed;
    int file = memfd_create("decoy", MFD_CLOEXEC);
    loaded_graph *input = NEW(loaded_graph);
    *input = (loaded_graph){.path = format("/proc/self/fd/%d", file), .read_only = &input->graph};
    wg_error error;
    require(wg_write_generated((wg_recipe){WG_KRON, scale, ~seed}, false,
                               &(wg_destination){fdopen(file, "w"), "a decoy"}, &error),
            &error);
    require(wg_prepare(decoy.asked, decoy.solver, &decoy.options, &error), &error);
    wg_run run = wg_run_new(&decoy.options);
    require(wg_load(input->path, &run, &input->graph), &run.error);
    if (real->weights)
        require(wg_draw_weights(&input->graph, UINT8_MAX, &error), &error);
    decoy.input = input;
    return decoy;
}

static sample time_call(const benchmark *task) {
    call current;
    wg_status status = begin_call(&current, task);
    sample taken = describe_call(&current, status == WG_OK ? run_call(&current) : status, false);
    end_call(&current);
    return taken;
}

static sample look_for_memory(const benchmark *task) {
    sample found = new_sample(ROW_OK, NULL);
    strings quicker = {0};
    // On a busy machine, a team's first call can wait a time slice for its threads at every try.
    omp_set_num_threads(1);
    for (uint64_t try = 1; try <= DECOY_TRIES && (try == 1 || quicker.count); try++) {
        int scale = DECOY_SCALE + (int)try / 2;
        benchmark decoy = on_decoy(task, scale, try);
        // So that the first call pays neither for a heap that has grown nor for cold caches.
        benchmark other = on_decoy(task, scale, DECOY_TRIES + try);
        time_call(&other);
        wg_digest_graph(&decoy.input->graph, &(wg_digest){0}, &(wg_error){0});
        sample first = time_call(&decoy);
        sample again = time_call(&decoy);
        strings still = {0};
        EACH (phase, first.phases)
            if (has_answer(&again) && (try == 1 || contains(quicker, phase->name)) &&
                *phase->seconds.items >
                    SEEN_BEFORE * seconds_in(&again, phase->name) + LEAST_SECONDS)
                APPEND(still, phase->name);
        quicker = still;
    }
    if (quicker.count)
        fail_sample(&found, ROW_SUSPECT,
                    "it keeps work from one call to the next: its phase '%s' is over %g times as "
                    "quick on a graph that it has seen",
                    *quicker.items, SEEN_BEFORE);
    return found;
}

// What is mapped and not free on the heap. A sanitizer holds freed memory back.
static double bytes_in_use(void) {
#if __GLIBC_PREREQ(2, 33)
    double free_bytes = (double)mallinfo2().fordblks;
#else
    double free_bytes = (unsigned)mallinfo().fordblks;
#endif
    return WEDGE_SANITIZED ? 0 : memory_figure("VmData:") - free_bytes;
}

static double seconds_of_other_threads(void) {
    struct timespec all;
    struct timespec own;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &all);
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &own);
    return (double)(all.tv_sec - own.tv_sec) + 1e-9 * (double)(all.tv_nsec - own.tv_nsec);
}

// A pool's threads spin for up to 0.2 s, and then sleep. Others never do, or end.
static bool do_threads_run_on(int threads) {
    enum { LOOKS = 15, MICROSECONDS_APART = 20000 };
    static const double IDLE = 5e-6, NOTICEABLE = 1e-3;
    double start = seconds_of_other_threads();
    for (int look = 0; look < LOOKS; look++) {
        double before = seconds_of_other_threads();
        usleep(MICROSECONDS_APART);
        if (seconds_of_other_threads() - before < IDLE)
            return observe_self().threads < threads && before - start > NOTICEABLE;
    }
    return true;
}

// Straight after a call. What is left once OpenMP has ended its threads is the variant's own.
static void judge_threads(sample *found, int given) {
    int alive = observe_self().threads;
    if (waitpid(-1, NULL, WNOHANG) == 0)
        fail_sample(found, ROW_SUSPECT, "a process that it started runs on after the call");
    if (alive <= given)
        return;
    omp_pause_resource_all(omp_pause_hard);
    int own = observe_self().threads - 1;
    if (own && do_threads_run_on(own + 1))
        fail_sample(found, ROW_SUSPECT, "a thread that it started runs on after the call");
    if (alive - own > given || own > given)
        fail_sample(found, ROW_SUSPECT, "it had %d threads, and was given %d", alive, given);
    if (own)
        APPEND(found->notes, "threads that it started outlive the call");
}

static sample examine_call(const benchmark *task, bool verify) {
    sample found = new_sample(ROW_OK, NULL);
    prepare_process(task);
    double before = bytes_in_use();
    call current;
    wg_status status = begin_call(&current, task);
    if (status == WG_OK)
        status = run_call(&current);
    judge_threads(&found, task->options.threads);
    if (current.unclocked_seconds > LEAST_SECONDS / 10)
        fail_sample(&found, ROW_SUSPECT, "it stopped the clock with WG_NO_PHASE, for %s",
                    show_seconds(current.unclocked_seconds));
    sample taken = describe_call(&current, status, verify);
    fail_sample(&found, taken.status, "%s", taken.reason);
    found.answer = taken.answer;
    end_call(&current);
    if (bytes_in_use() - before > LEAST_LEAK)
        APPEND(found.notes,
               format("it leaks %s of memory in each call", show_bytes(bytes_in_use() - before)));
    return found;
}

typedef struct {
    const benchmark *task;
    bool with_decoys;
} audit;

static void serve_audit(process parent, const void *context) {
    const audit *asked = context;
    prepare_process(asked->task);
    benchmark tiny = on_decoy(asked->task, TINY_SCALE, 0);
    sample found = asked->with_decoys ? time_call(&tiny) : new_sample(ROW_OK, NULL);
    send_message(parent, &sample_shape, &found);
    found = examine_call(asked->task, true);
    for (int try = 1; try < TRIES && has_answer(&found) && (found.status || found.notes.count);
         try++) {
        row_status before = found.status;
        found = examine_call(asked->task, false);
        if (before == ROW_OK && found.status == ROW_SUSPECT)
            found = (sample){.notes = found.notes};
    }
    send_message(parent, &sample_shape, &found);
    if (asked->with_decoys && found.status == ROW_OK) {
        found = look_for_memory(asked->task);
        send_message(parent, &sample_shape, &found);
    }
}

static void serve_first_call(process parent, const void *task) {
    prepare_process(task);
    sample taken = time_call(task);
    send_message(parent, &sample_shape, &taken);
}

// What a process sets up once costs as much on the tiny decoy. What it keeps of a graph does not.
static void look_for_vanished_work(sample *found, const benchmark *task, sample_list calls,
                                   const sample *tiny) {
    enum { OVER_SETTING_UP = 10 };
    EACH (phase, calls.items->phases) {
        double later = seconds_in(&calls.items[calls.count - 1], phase->name);
        double bound = fmax(VANISHED * later,
                            OVER_SETTING_UP * (seconds_in(tiny, phase->name) + LEAST_SECONDS));
        sample first = *calls.items;
        for (int try = 0; try < TRIES && seconds_in(&first, phase->name) > bound; try++)
            ask_once(serve_first_call, task, &sample_shape, &first);
        if (seconds_in(&first, phase->name) > bound)
            fail_sample(found, ROW_SUSPECT,
                        "it keeps work from one call to the next: its phase '%s' takes %s in a "
                        "first call, and then %s",
                        phase->name, show_seconds(seconds_in(&first, phase->name)),
                        show_seconds(later));
    }
}

static sample run_audit(audit asked, sample_list calls) {
    static const double FIRST_PAUSE = 1e-4;
    int given = asked.task->options.threads;
    expect_crash();
    process worker = start_process(serve_audit, &asked);
    int threads = watch_process(worker.pid, FIRST_PAUSE).threads;
    sample said[3]; // of the tiny decoy, the real graph and the other decoys
    size_t count = 0;
    while (count < COUNT_OF(said) && !interrupted() &&
           receive_message(worker, &sample_shape, &said[count]))
        count++;
    int ending = end_process(&worker);
    if (interrupted() || (count == 0 && !asked.with_decoys))
        return new_sample(ROW_OK, NULL);
    // A plugin's kernel need not take any graph.
    if (count == 0)
        return run_audit((audit){asked.task, false}, calls);
    sample found = count > 1 ? said[1] : describe_death(asked.task, ending);
    if (asked.with_decoys && (found.status == ROW_WRONG || found.status == ROW_CRASHED))
        found.reason = format("%s. That was after a call on another graph, so it seems to keep "
                              "something from one call to the next",
                              found.reason);
    if (count > 2)
        fail_sample(&found, said[2].status, "%s", said[2].reason);
    // Beside OpenMP's team, which then sleeps, it may start as many of its own.
    if (threads > 2 * given)
        fail_sample(&found, ROW_SUSPECT, "it had %d threads, and was given %d", threads, given);
    if (found.status == ROW_OK && asked.with_decoys && has_answer(said))
        look_for_vanished_work(&found, asked.task, calls, said);
    found.observed =
        (observation){.threads = found.status == ROW_SUSPECT ? threads : 0, .busy = NAN};
    return found;
}

sample audit_variant(const benchmark *task, sample_list calls) {
    return run_audit((audit){task, true}, calls);
}

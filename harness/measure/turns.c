#include "harness/measure/turns.h"

#include <inttypes.h>
#include <math.h>

#include "harness/base/progress.h"
#include "harness/measure/audit.h"
#include "harness/measure/probes.h"
#include "harness/measure/profiler.h"
#include "harness/measure/sampler.h"
#include "harness/measure/simulate.h"
#include "harness/plan/peers.h"
#include "harness/plan/selection.h"
#include "harness/process/crash.h"
#include "harness/process/symbols.h"

// What a new process pays once, about a millisecond, is lost in a sample of this many seconds. Cold
// pages can cost a few percent for longer, which must not fall on one side of a ratio to a peer.
static const double SLOW_SAMPLE = 0.2, SLOW_IN_FIRST_LOOK = 0.05, SLOW_BESIDE_PEERS = 5;

// Warm-ups beyond the first end after this many seconds.
static const double FURTHER_WARM_UPS = 0.5;

// Seeds beside the timed one: those that a quick row gets at once, and those that any row gets.
enum { DEFAULT_OTHER_SEEDS = 4, LEAST_OTHER_SEEDS = 2 };

typedef struct {
    int sample_count; // 0 asks for the details
    int pass, seed_step;
    bool trace, stacks;
    double profile_seconds; // that a call takes; 0 for no profile
} worker_request;

typedef struct {
    sample_list taken;
    row_details details;
    datum stacks;
} worker_reply;

#define OWNER worker_request
static const shape request_shape =
    STRUCT_SHAPE(FIELD(sample_count), FIELD(pass), FIELD(seed_step), FIELD(trace), FIELD(stacks),
                 FIELD(profile_seconds));
#undef OWNER
#define OWNER worker_reply
static const shape reply_shape =
    STRUCT_SHAPE(FIELD_AS("taken", taken, LIST_OF(&sample_shape)),
                 FIELD_AS("details", details, &details_shape), FIELD(stacks));

static void serve_turn(process parent, const void *context) {
    const running_benchmark *own = context;
    const wg_parameter *seed = wg_parameter_of(own->task.asked, own->task.solver, "seed");
    prepare_process(&own->task);
    worker_reply reply = {.details = own->row.details};
    for (worker_request asked; receive_message(parent, &request_shape, &asked);) {
        benchmark task = own->task;
        reply = (worker_reply){.details = reply.details};
        if (asked.seed_step)
            task = with_setting(task, seed->name,
                                format("%" PRIu64, ((uint64_t)wg_get_integer(&task.options, seed) +
                                                    (uint64_t)asked.seed_step) &
                                                       INT64_MAX));
        if (asked.sample_count)
            reply.taken = take_samples(&task,
                                       own->how->counters.passes.count
                                           ? own->how->counters.passes.items[asked.pass]
                                           : (strings){0},
                                       asked.sample_count);
        if (asked.trace)
            APPEND(reply.taken, trace_call(task, &reply.details));
        if (asked.profile_seconds > 0)
            reply.stacks = profile_calls(task, asked.profile_seconds, asked.stacks, &reply.details);
        send_message(parent, &reply_shape, &reply);
    }
}

// After an interrupt the reply is blank. If the worker dies, it has one sample, which says so.
static worker_reply ask(running_benchmark *own, worker_request asked) {
    if (!own->worker.pid) {
        expect_crash();
        own->worker = start_process(serve_turn, own);
    }
    send_message(own->worker, &request_shape, &asked);
    worker_reply reply;
    if (!interrupted() && receive_message(own->worker, &reply_shape, &reply))
        return reply;
    int ending = end_process(&own->worker);
    reply = (worker_reply){.details = own->row.details};
    if (!interrupted())
        APPEND(reply.taken, describe_death(&own->task, ending));
    return reply;
}

static bool repeats_inside(const benchmark *task) {
    return task->program && passes_on(task->program, "trials");
}

result_row new_row(const char *dataset_name, const benchmark *task) {
    result_row row;
    decode((datum){0}, &row_shape, &row);
    row.dataset = dataset_name;
    row.kernel = task->kernel;
    row.name = task->variant;
    row.own_contest = task->contest;
    row.label = task->label;
    row.swept = task->swept;
    row.code = task->code;
    row.threads = task->options.threads;
    row.source_number = task->source_number;
    row.parameters = describe_parameters(task);
    row.given = describe_given(task);
    row.from_file = starts_from_file(task);
    row.outside = task->program;
    row.first_calls_only =
        task->program ? !repeats_inside(task) && !task->program->warm : is_launched(task);
    row.quality_field =
        same(quality_field(task), task->asked->quality) ? NULL : quality_field(task);
    if (task->algorithm)
        row.reference_output =
            task->reference_output ? as_text(task->reference_output) : (datum){.type = IS_NULL};
    return row;
}

running_benchmark start_benchmark(const benchmark *task, size_t index, const sampling *how) {
    // What needs a launcher or a compiler may take most of the default limit just to start.
    enum { SLOW_START = 10 };
    const loaded_graph *input = task->input;
    running_benchmark own = {*task, index, how, .row = new_row(input->entry->name, task),
                             .findings =
                                 new_sample(task->left_out ? ROW_SKIPPED : ROW_OK, task->left_out)};
    own.task.timeout = how->asked.timeout > 0 ? how->asked.timeout
                       : task->is_slow        ? MAIN_RUN_TIMEOUT
                                       : DEFAULT_TIMEOUT * (is_launched(task) ? SLOW_START : 1);
    own.row.unfinished = true;
    own.row.edges = (double)input->graph.edge_count;
    own.row.digest =
        format("%016" PRIx64 "-%.9g", input->graph_digest.hash, input->graph_digest.weight);
    return own;
}

static void show_turn(const running_benchmark *own, const char *doing) {
    int threads = own->task.options.threads;
    show_progress("%s  %s on %d thread%s, %s", own->how->place, title_of_row(&own->task), threads,
                  threads == 1 ? "" : "s", doing);
}

// Returns them if they are verified. Any other outcome becomes the row's.
static sample_list ask_for_samples(running_benchmark *own, worker_request asked) {
    if (!has_answer(&own->findings) || interrupted())
        return (sample_list){0};
    sample_list taken = ask(own, asked).taken;
    if (taken.count == 0 || has_answer(taken.items))
        return taken;
    own->findings = *taken.items;
    if (asked.seed_step)
        own->findings.reason =
            format("%s (with the seed raised by %d)", own->findings.reason, asked.seed_step);
    return (sample_list){0};
}

static bool varies_seed(const benchmark *task) {
    return quality_field(task) && wg_parameter_of(task->asked, task->solver, "seed") &&
           (!task->program || passes_on(task->program, "seed"));
}

static bool needs_warm_up(const running_benchmark *own) {
    const sampling *how = own->how;
    return !(median(own->row.total) >= (how->is_first_look ? SLOW_IN_FIRST_LOOK
                                        : how->has_peers   ? SLOW_BESIDE_PEERS
                                                           : SLOW_SAMPLE));
}

// For an outside program these are runs of their own, which only warm the file cache or try a seed.
static size_t warm_ups_for(const running_benchmark *own) {
    const benchmark *task = &own->task;
    if (own->round == 0 && repeat_of(own) != 1 && !own->how->is_main_run)
        return varies_seed(task)    ? DEFAULT_OTHER_SEEDS
               : runs_outside(task) ? !repeats_inside(task)
                                    : 2;
    if (varies_seed(task) && own->other_seeds < LEAST_OTHER_SEEDS)
        return 1;
    return runs_outside(task) ? own->turns == 0 && !repeats_inside(task) : needs_warm_up(own);
}

// `calls` are those that its process has made, of which this is the last.
static void keep_sample(running_benchmark *own, sample_list calls, bool starts_process) {
    result_row *row = &own->row;
    const sample *taken = &calls.items[calls.count - 1];
    if (starts_process)
        APPEND(row->first_seconds, total_seconds(calls.items));
    APPEND(row->processes, (double)row->first_seconds.count - 1);
    APPEND(row->rounds, (double)own->round);
    APPEND(row->total, total_seconds(taken));
    row->total.rounds = row->rounds.items;
    if (quality_field(&own->task))
        APPEND(row->quality, number_at(taken->answer, quality_field(&own->task)));
    APPEND(own->timed, *taken);
}

// A warm-up is verified, but its time is not a sample. So it is free to try another seed.
static sample_list warm_up(running_benchmark *own, double start) {
    const benchmark *task = &own->task;
    sample_list calls = {0};
    size_t count = task->is_slow ? 0 : warm_ups_for(own);
    for (size_t i = 0; i < count && (i == 0 || wg_now() - start < FURTHER_WARM_UPS); i++) {
        show_turn(own, "warm-up");
        sample_list taken = ask_for_samples(
            own, (worker_request){1, 0, varies_seed(task) ? (int)++own->other_seeds : 0});
        EACH (one, taken) {
            APPEND(calls, *one);
            if (varies_seed(task))
                APPEND(own->row.seed_quality, number_at(one->answer, quality_field(task)));
        }
    }
    return calls;
}

void take_turn(running_benchmark *own, size_t round, size_t count, double seconds) {
    own->round = round;
    const benchmark *task = &own->task;
    double start = wg_now();
    sample_list calls = warm_up(own, start);
    size_t unkept = repeats_inside(task) && needs_warm_up(own);
    size_t at_once =
        repeats_inside(task) && !((double)count * median(own->row.total) > seconds) ? count : 1;
    for (size_t kept = 0; kept < count && (kept == 0 || wg_now() - start < seconds);
         kept += at_once) {
        show_turn(own, format("sample %zu", own->timed.count + 1));
        sample_list taken = ask_for_samples(own, (worker_request){(int)(unkept + at_once)});
        calls.count = runs_outside(task) ? 0 : calls.count;
        for (size_t i = 0; i < taken.count; i++) {
            APPEND(calls, taken.items[i]);
            if (i >= unkept)
                keep_sample(own, calls, runs_outside(task) ? i == unkept : kept == 0);
        }
    }
    end_process(&own->worker);
    own->spent += wg_now() - start;
    own->turns++;
    // A main run's variants have passed on the graph before.
    if (round == 0 && !runs_outside(task) && !own->how->is_main_run && has_answer(&own->findings) &&
        !interrupted()) {
        show_turn(own, "audit");
        own->findings = audit_variant(task, calls);
    }
}

void take_last_turn(running_benchmark *own) {
    const benchmark *task = &own->task;
    const sampling *how = own->how;
    if (runs_outside(task) || !has_answer(&own->findings) || own->timed.count == 0)
        return;
    show_turn(own, "profiling");
    bool profiled = task->profiled && !how->is_main_run;
    if (profiled && !how->asked.no_flame)
        prepare_symbols();
    if (how->counters.passes.count > 1)
        ask_for_samples(own, (worker_request){1, 1});
    for (int pass = 1; (size_t)pass < how->counters.passes.count; pass++) {
        sample_list taken = ask_for_samples(own, (worker_request){1, pass});
        EACH (one, taken)
            APPEND(own->counted, *one);
    }
    profiled &= has_answer(&own->findings);
    if (profiled && ((task->solver && task->asked->traces) || task->inspect_order)) {
        worker_reply reply = ask(own, (worker_request){.trace = true});
        own->row.details = reply.details;
        EACH (one, reply.taken)
            APPEND(own->counted, *one);
    }
    bool stacks = profiled && !how->asked.no_flame;
    if (stacks || (task->options.threads > 1 && !how->is_main_run && has_answer(&own->findings))) {
        worker_reply reply =
            ask(own, (worker_request){.stacks = stacks, .profile_seconds = median(own->row.total)});
        own->row.details = reply.details;
        own->stacks = reply.stacks;
        EACH (death, reply.taken)
            own->row.details.no_flame = death->reason;
    }
    end_process(&own->worker);
    if (how->counters.simulated && !interrupted())
        APPEND(own->counted,
               simulate(task, how->asked.command, how->graph_index, &own->row.details));
}

result_row row_so_far(const running_benchmark *own) {
    result_row row = own->row;
    sample *pooled = &row.pooled;
    const sample *findings = &own->findings;
    if (!has_answer(findings)) {
        // The verifier still has the graph that the file held before.
        const char *change = own->task.left_out ? NULL : describe_change_of(&own->how->file);
        *pooled = change ? new_sample(ROW_SKIPPED, change) : *findings;
        pooled->phases.count = row.rounds.count = row.processes.count = row.first_seconds.count =
            row.quality.count = 0;
        return row;
    }
    *pooled = pool_samples(own->timed, quality_field(&own->task));
    fail_sample(pooled, findings->status, "%s", findings->reason);
    pooled->notes = concatenate(pooled->notes, findings->notes);
    pooled->observed.threads = (int)fmax(pooled->observed.threads, findings->observed.threads);
    const phase_times *last = find_phase(pooled, wg_phase_name(last_phase(&own->task)));
    if (row.threads == 1 && last && !runs_outside(&own->task)) {
        row.details.thread_seconds = (samples){0};
        APPEND(row.details.thread_seconds, median(last->seconds));
    }
    EACH (other, own->counted)
        pooled->figures =
            other->figures.count && !other->phases.count ? other->figures : pooled->figures;
    EACH (phase, pooled->phases) {
        EACH (other, own->counted)
            if (find_phase(other, phase->name))
                EACH (count, find_phase(other, phase->name)->counters)
                    put(&phase->counters, count->name, *count);
        EACH (event, own->how->counters.missing)
            put(&phase->counters, event->name, (datum){.type = IS_NULL});
    }
    return row;
}

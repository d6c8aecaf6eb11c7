#include "harness/measure/experiment.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <time.h>

#include "harness/base/progress.h"
#include "harness/files/files.h"
#include "harness/files/leftovers.h"
#include "harness/machine/describe.h"
#include "harness/machine/placement.h"
#include "harness/measure/counters.h"
#include "harness/measure/probes.h"
#include "harness/measure/resident.h"
#include "harness/measure/resume.h"
#include "harness/measure/sampler.h"
#include "harness/measure/screening.h"
#include "harness/measure/simulate.h"
#include "harness/measure/supervisor.h"
#include "harness/plan/provenance.h"
#include "harness/results/folder.h"
#include "harness/results/profiles.h"
#include "harness/results/speedup.h"
#include "wedge/registry.h"

// Seconds for sampling, on all the graphs together.
static const double DEFAULT_BUDGET = 30;

typedef struct {
    results *found;
    int sitting;
    double next_save;
    // The data set in hand.
    dataset_run work;
    size_t first, end; // the rows at stake in the supervisor
} experiment;

// Saving large results after every row would take longer than measuring it.
static void save_all_or_row(experiment *run, const result_row *row, bool is_bridge) {
    const double noticeable = 0.02;
    const double pause = 20; // in times that a save takes
    double start = wg_now();
    if (start < run->next_save) {
        save_row(run->found, row, is_bridge);
        return;
    }
    save_results(run->found);
    double taken = wg_now() - start;
    run->next_save = taken > noticeable && run->found->rows.count > 100 ? start + pause * taken : 0;
}

// A bridge that gave a wrong answer takes the place of its row.
static void put_row(experiment *run, size_t index, result_row row, bool finished) {
    const benchmark *task = &run->work.rows.items[index];
    bool is_bridge = task->is_bridge && row.pooled.status != ROW_WRONG;
    run->work.settled[index] = finished;
    row.sitting = run->sitting;
    row.place = task->place;
    // A variant's flame graph is of the last of its rows that had one.
    EACH (other, run->found->rows)
        if (same(other->details.flame, row.details.flame))
            other->details.flame = NULL;
    place_row(run->found, row, is_bridge);
    save_all_or_row(run, &row, is_bridge);
}

static void note_bad_input(experiment *run, const char *reason) {
    if (reason && !contains(run->found->bad_input, reason)) {
        note("harness: %s", reason);
        APPEND(run->found->bad_input, reason);
    }
}

static void fail_the_rest(experiment *run, bool bad_input, const char *reason) {
    for (size_t i = run->first; i < run->end; i++) {
        if (run->work.settled[i])
            continue;
        result_row row = new_row(run->work.entry->name, &run->work.rows.items[i]);
        row.pooled = new_sample(bad_input ? ROW_SKIPPED : ROW_CRASHED, reason);
        complete_row(&row);
        put_row(run, i, row, true);
    }
    note_bad_input(run, bad_input ? reason : NULL);
}

static void take_report(experiment *run, supervisor_report *report) {
    if (report->end) {
        run->first = (size_t)report->first;
        run->end = (size_t)report->end;
    }
    if (report->about.name) {
        *run->work.about = report->about;
        save_results(run->found);
    }
    if (report->failure)
        fail_the_rest(run, report->exit_status == EXIT_BAD_INPUT, report->failure);
    if (report->row.name) {
        complete_row(&report->row);
        if (report->stacks.count)
            save_stacks(run->found->folder, &report->row, report->stacks);
        put_row(run, (size_t)report->index, report->row, report->finished);
    }
    const char *key = reference_key(run->work.entry->name, run->sitting);
    EACH (part, report->reference)
        push(child(child(&run->found->reference, key), part->name), *part);
}

static void measure_some_rows(experiment *run) {
    run->work.shuffle.state = wg_random_next(&run->work.shuffle);
    run->first = 0;
    run->end = run->work.rows.count;
    process supervisor = start_process(supervise, &run->work);
    catch_interrupts(supervisor.pid);
    // An interrupt ends one wait. Any other error means that the supervisor has gone.
    for (errno = EINTR;
         !feof(supervisor.incoming) && (!ferror(supervisor.incoming) || errno == EINTR);) {
        supervisor_report report;
        if (!receive_message(supervisor, &report_shape, &report))
            continue;
        take_report(run, &report);
        send_message(supervisor, &flag_shape, &(bool){true});
    }
    int ending = end_process(&supervisor);
    const char *change = describe_change_of(&run->work.how.file);
    if (!interrupted())
        fail_the_rest(run, change,
                      change
                          ? change
                          : format("the process that holds the graph %s", describe_ending(ending)));
}

static size_t count_unsettled(const dataset_run *work) {
    size_t count = 0;
    for (size_t i = 0; i < work->rows.count; i++)
        count += !work->settled[i];
    return count;
}

static benchmarks rows_for(const results *found, const plan *chosen, const dataset *entry) {
    benchmarks rows = chosen->rows;
    if (chosen->has_main_run && entry > chosen->graphs.items &&
        entry + 1 == chosen->graphs.items + chosen->graphs.count)
        rows = choose_main_rows(rows, found, entry[-1].name,
                                exp2(entry->recipe.scale - entry[-1].recipe.scale));
    return lacking_rows(found, entry, rows,
                        chosen->how.timeout > 0 ? chosen->how.timeout : DEFAULT_TIMEOUT);
}

static void measure_dataset(experiment *run, const plan *chosen, const dataset *entry) {
    dataset_run *work = &run->work;
    size_t index = (size_t)(entry - chosen->graphs.items);
    work->entry = entry;
    work->how.graph_index = index;
    work->how.place = format("[%zu/%zu] %s", index + 1, chosen->graphs.count, entry->name);
    work->how.is_main_run = chosen->has_main_run && index > 0 && index + 1 == chosen->graphs.count;
    if (work->how.is_main_run)
        run->found->main_graph = entry->name;
    work->rows = rows_for(run->found, chosen, entry);
    work->settled = allocate(work->rows.count, sizeof(bool));
    work->how.row_budget = (chosen->how.budget > 0 ? chosen->how.budget : DEFAULT_BUDGET) /
                           (double)(work->rows.count * chosen->graphs.count);
    work->about = (dataset_facts *)facts_of_dataset(run->found, entry->name);
    if (!work->about->name)
        work->about = add_dataset(run->found, entry->name, describe_source(entry));
    if (work->rows.count == 0)
        return;
    show_progress("%s  preparing", work->how.place);
    work->how.file = open_source(entry);
    while (count_unsettled(work) > 0 && !interrupted())
        measure_some_rows(run);
    close_source(&work->how.file);
}

sitting new_sitting(strings command) {
    char started[32];
    strftime(started, sizeof started, "%FT%TZ", gmtime(&(time_t){time(NULL)}));
    return (sitting){format("%s", started), folder_of(absolute_path(".")), command};
}

static results *new_run(const plan *chosen, datum machine, uint64_t order_seed) {
    const method *asked = &chosen->how;
    results *found = NEW(results);
    *found = (results){.format = RESULTS_FORMAT,
                       .started = new_sitting(asked->command).started,
                       .command = asked->command,
                       .machine = machine,
                       .settings = chosen->settings};
    put(&found->settings, "order_seed", as_whole(order_seed));
    put(&found->settings, "timeout",
        as_real(asked->timeout > 0 ? asked->timeout : DEFAULT_TIMEOUT));
    put(&found->settings, "placement", as_text(placement_name(placement_named(asked->placement))));
    return found;
}

static void begin_sitting(results *found, const plan *chosen, datum machine) {
    APPEND(found->sittings, new_sitting(chosen->how.command));
    found->complete = false;
    found->bad_input.count = 0;
    found->study = chosen->study.type ? chosen->study : found->study;
    put(&found->settings, "baseline", member(chosen->settings, "baseline"));
    strings warnings = warn_about_machine(machine);
    if (!is_equal(member(found->machine, "environment"), member(machine, "environment")))
        APPEND(warnings, "The run was resumed in another environment.");
    EACH (warning, chosen->warnings) {
        note("harness: %s", *warning);
        APPEND(warnings, format("%s.", *warning));
    }
    EACH (warning, warnings)
        add_once(&found->warnings, *warning);
    datum bandwidths = measure_bandwidth(chosen->rows);
    EACH (known, bandwidths)
        if (!member(member(found->machine, "bytes_per_second"), known->name).type)
            put(child(&found->machine, "bytes_per_second"), known->name, *known);
    EACH (row, chosen->rows) {
        row->place = (size_t)(row - chosen->rows.items);
        EACH (entry, chosen->graphs)
            if (stored_row(found, entry->name, row))
                stored_row(found, entry->name, row)->place = row->place;
        if (!facts_of_kernel(found, row->kernel)->name)
            APPEND(found->kernels, same(row->kernel, row->asked->kernel->name)
                                       ? describe_kernel(row->asked->kernel, row->asked)
                                       : describe_kernel(wg_find_kernel(row->kernel), NULL));
    }
}

// The folder's run, if there is one to go on with. Otherwise NULL.
static results *take_up(const plan *chosen, datum machine) {
    const char *folder = chosen->how.out;
    if (!chosen->how.resume || !exists(results_file(folder)))
        return NULL;
    results *stored = holds_results(lock_folder(folder)) ? load_results(folder) : NULL;
    if (stored)
        check_resumable(stored, chosen, machine);
    return stored;
}

_Noreturn static void give_up(const results *found) {
    abandon_folder(found->folder);
    if (interrupted())
        die(EXIT_RUN_FAILED, "interrupted before any row was measured");
    if (!found->bad_input.count)
        note("harness: none of the study's pipelines is for these data sets");
    exit(EXIT_BAD_INPUT);
}

static results *close_run(results *found, bool is_resumed) {
    bool measured = is_resumed;
    found->complete = !interrupted();
    EACH (row, found->rows) {
        measured |= !contains(found->bad_input, row->pooled.reason);
        found->complete &= !row->unfinished;
    }
    if (!measured)
        give_up(found);
    save_results(found);
    return found;
}

// It goes through all the graphs, so that a refusal comes before the first minute of measuring.
static size_t count_lacking(const results *stored, const plan *chosen) {
    size_t count = 0;
    EACH (entry, chosen->graphs)
        count += rows_for(stored, chosen, entry).count;
    return count;
}

results *run_experiment(const plan *chosen) {
    serve_simulation(chosen);
    const method *asked = &chosen->how;
    follow_placement(placement_named(asked->placement));
    EACH (entry, chosen->graphs)
        locate_source(entry);
    if (!is_resident())
        trace_materials(chosen);
    uint64_t order_seed =
        asked->order_seed >= 0 ? (uint64_t)asked->order_seed : wg_new_salt() >> 33;
    datum machine = describe_machine();
    results *stored = take_up(chosen, machine);
    if (stored && count_lacking(stored, chosen) == 0) {
        note("%s has every row already.", stored->folder);
        put(&stored->settings, "baseline", member(chosen->settings, "baseline"));
        return close_run(stored, true);
    }
    results *found = stored ? stored : new_run(chosen, machine, order_seed);
    counter_plan counters = plan_counters(asked->counters);
    found->counters = stored ? stored->counters : counters;
    experiment run = {
        found, (int)found->sittings.count,
        .work = {.how = {*asked, .counters = counters, .run = found, .has_peers = is_resident(),
                         .is_first_look = chosen->has_main_run},
                 .shuffle = {order_seed}}};
    begin_sitting(found, chosen, machine);
    remove_stale_job_folders();
    EACH (row, chosen->rows) {
        if ((runs_outside(row) && !row->left_out) || counters.simulated)
            job_folder();
        run.work.how.has_peers |= row->program && !row->left_out;
    }
    catch_interrupts(0);
    found->folder =
        asked->resume && exists(results_file(asked->out)) ? asked->out : claim_folder(asked->out);
    if (!is_resident())
        keep_materials(found->folder, &found->materials);
    save_results(found);
    EACH (entry, chosen->graphs)
        if (!interrupted())
            measure_dataset(&run, chosen, entry);
    clear_progress();
    return close_run(found, stored);
}

int exit_status_of(const results *found) {
    bool failed = !found->complete;
    bool answered = false;
    EACH (row, found->rows) {
        failed |= has_failed(row);
        answered |= has_answer(&row->pooled);
    }
    if (!answered)
        note("harness: no row gave an answer");
    return failed                   ? EXIT_RUN_FAILED
           : found->bad_input.count ? EXIT_BAD_INPUT
           : answered               ? EXIT_SUCCESS
                                    : EXIT_RUN_FAILED;
}

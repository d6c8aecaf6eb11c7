#include "harness/measure/experiment.h"

#include <stdlib.h>
#include <time.h>

#include "harness/measure/counters.h"
#include "harness/measure/machine.h"
#include "harness/measure/outside.h"
#include "harness/measure/probes.h"
#include "harness/measure/record.h"
#include "harness/measure/rounds.h"
#include "harness/plan/parameters.h"
#include "harness/plan/source.h"
#include "harness/results/profiles.h"
#include "harness/support/files.h"
#include "harness/support/program.h"
#include "harness/support/progress.h"
#include "wedge/registry.h"

typedef struct {
    const plan *chosen;
    sampling how;
    const char *folder;
    json_t *json;
    // The data set in hand.
    const dataset *entry;
    const char *path;
    json_t *about;
    json_t **records; // for each of the plan's rows, or NULL
    size_t runs_before;
    // The rows of the graph in hand.
    size_t first, end;
} experiment;

static void supervise(channel parent, const void *context) {
    const experiment *run = context;
    job *rows = run->chosen->rows.items;
    for (size_t i = run->first; i < run->end; i++)
        apply_dataset(&rows[i], run->entry);
    show_progress("%s  loading and verifying", run->how.place);
    subject input;
    wg_error error;
    wg_status status =
        load_subject(&input, run->entry, run->path, &rows[run->first], run->about, &error);
    jobs own = {rows + run->first, run->end - run->first};
    if (status == WG_OK)
        status = solve_subject(&input, own, &error);
    if (status != WG_OK) {
        const char *shown = run->entry->path ? run->entry->path : run->entry->name;
        send_message(parent, json_pack("{so si}", "failure",
                                       json_text(replace(error.message, run->path, shown)), "exit",
                                       exit_status_for(status)));
        return;
    }
    send_message(parent, json_pack("{sO}", "about", run->about));

    write_peer_inputs(own, &input);
    catch_interrupts(0);
    sampling how = run->how;
    for (size_t first = run->first, end = first; first < run->end; first = end) {
        while (end < run->end && same(rows[end].kernel, rows[first].kernel))
            end++;
        measure_in_rounds((jobs){rows + first, end - first}, first, &input, &how, parent);
    }
}

// Rows finish in any order, and are listed in the plan's.
static void list_records(const experiment *run) {
    json_t *runs = json_object_get(run->json, "runs");
    while (json_array_size(runs) > run->runs_before)
        json_array_remove(runs, json_array_size(runs) - 1);
    for (size_t i = 0; i < run->chosen->rows.count; i++)
        if (run->records[i])
            json_array_append(runs, run->records[i]);
}

static void take_row(experiment *run, json_t *message) {
    json_t *record = json_incref(json_object_get(message, "row"));
    json_t *stacks = json_object_get(message, "stacks");
    if (json_object_size(stacks) > 0)
        json_put(record, "flame", json_text(save_stacks(run->folder, record, stacks)));
    run->records[(size_t)number_at(message, "index")] = record;
    list_records(run);
    save_results(run->folder, run->json);
}

static void fail_the_rest(experiment *run, int exit_status, const char *reason) {
    bool bad_input = exit_status == EXIT_BAD_INPUT;
    for (size_t i = run->first; i < run->end; i++) {
        if (run->records[i])
            continue;
        run->records[i] = new_record(run->entry->name, &run->chosen->rows.items[i]);
        fail_record(run->records[i], bad_input ? "skipped" : "crashed", reason);
    }
    list_records(run);
    if (bad_input && !contains(texts_at(run->json, "bad_input"), reason)) {
        note("harness: %s", reason);
        json_push(run->json, "bad_input", json_text(reason));
    }
}

static void measure_kernel(experiment *run) {
    run->how.shuffle.state = wg_random_next(&run->how.shuffle);
    worker supervisor = start_worker(supervise, run);
    catch_interrupts(supervisor.pid);
    while (!feof(supervisor.link.incoming)) {
        json_t *message = receive_message(supervisor.link);
        if (json_object_get(message, "row"))
            take_row(run, message);
        else if (json_object_get(message, "about"))
            json_object_update(run->about, json_object_get(message, "about"));
        else if (message)
            fail_the_rest(run, (int)number_at(message, "exit"), text_at(message, "failure"));
        json_decref(message);
    }
    int ending = end_worker(&supervisor);
    if (!interrupted())
        fail_the_rest(run, EXIT_RUN_FAILED,
                      format("the process that holds the graph %s", describe_ending(ending)));
}

static void measure_dataset(experiment *run, const dataset *entry) {
    jobs rows = run->chosen->rows;
    run->entry = entry;
    run->records = allocate(rows.count, sizeof(json_t *));
    run->runs_before = json_array_size(json_object_get(run->json, "runs"));
    run->about = json_pack("{so so}", "name", json_text(entry->name), "source",
                           json_text(describe_source(entry)));
    json_push(run->json, "datasets", run->about);
    show_progress("%s  preparing", run->how.place);
    source file = open_source(entry);
    run->path = file.path;
    for (run->first = run->end = 0; run->first < rows.count && !interrupted();
         run->first = run->end) {
        while (run->end < rows.count &&
               same(graph_key(&rows.items[run->end]), graph_key(&rows.items[run->first])))
            run->end++;
        measure_kernel(run);
    }
    close_source(&file);
    for (size_t i = 0; i < rows.count; i++)
        json_decref(run->records[i]);
}

static json_t *describe_kernels(jobs rows) {
    json_t *all = json_object();
    EACH (row, rows) {
        bool stage = !same(row->kernel, row->asked->kernel->name);
        json_put(all, row->kernel,
                 stage ? describe_kernel(wg_find_kernel(row->kernel), NULL)
                       : describe_kernel(row->asked->kernel, row->asked));
    }
    return all;
}

static json_t *describe_run(const plan *chosen, uint64_t order_seed, json_t *counters) {
    char started[32];
    strftime(started, sizeof started, "%FT%TZ", gmtime(&(time_t){time(NULL)}));
    json_put(chosen->settings, "order_seed", json_count(order_seed));
    json_put(chosen->settings, "timeout",
             json_real(chosen->how.timeout ? chosen->how.timeout : USUAL_TIMEOUT));
    json_t *machine = describe_machine();
    return json_pack("{si so so ss so so sO so s[] s[]}", "format", RESULTS_FORMAT, "machine",
                     machine, "command", json_texts(chosen->how.command), "started", started,
                     "settings", chosen->settings, "kernels", describe_kernels(chosen->rows),
                     "counters", counters, "warnings", json_texts(warn_about_machine(machine)),
                     "datasets", "runs");
}

static bool measured_anything(const json_t *json) {
    size_t index;
    json_t *record;
    json_array_foreach (json_object_get(json, "runs"), index, record)
        if (!contains(texts_at(json, "bad_input"), text_at(record, "reason")))
            return true;
    return false;
}

results *run_experiment(const plan *chosen) {
    const method *asked = &chosen->how;
    EACH (entry, chosen->graphs)
        locate_source(entry);
    uint64_t order_seed =
        asked->order_seed >= 0 ? (uint64_t)asked->order_seed : wg_new_salt() >> 33;
    experiment run = {
        .chosen = chosen,
        .folder = claim_folder(asked->out),
        .how = {.asked = *asked,
                .row_budget = asked->budget / (double)(chosen->rows.count * chosen->graphs.count),
                .counters = plan_counters(asked->counters),
                .shuffle = {order_seed}},
    };
    run.json = describe_run(chosen, order_seed, run.how.counters);
    json_put(run.json, "study", chosen->study);
    json_put(json_object_get(run.json, "machine"), "bytes_per_second",
             measure_bandwidth(chosen->rows));
    EACH (row, chosen->rows)
        if (runs_outside(row) && !row->left_out)
            peer_folder();
    save_results(run.folder, run.json);
    catch_interrupts(0);
    for (size_t i = 0; i < chosen->graphs.count && !interrupted(); i++) {
        run.how.place =
            format("[%zu/%zu] %s", i + 1, chosen->graphs.count, chosen->graphs.items[i].name);
        measure_dataset(&run, &chosen->graphs.items[i]);
    }
    clear_progress();
    if (!measured_anything(run.json)) {
        abandon_folder(run.folder);
        if (interrupted())
            die(EXIT_RUN_FAILED, "interrupted before any row was measured");
        exit(EXIT_BAD_INPUT);
    }
    json_put(run.json, "complete", json_boolean(!interrupted()));
    save_results(run.folder, run.json);
    return view_results(run.folder, run.json);
}

int exit_status_of(const results *found) {
    bool failed = !json_is_true(json_object_get(found->json, "complete"));
    EACH (row, found->rows)
        failed |= same(row->status, "wrong") || same(row->status, "crashed");
    if (failed)
        return EXIT_RUN_FAILED;
    return json_object_get(found->json, "bad_input") ? EXIT_BAD_INPUT : EXIT_SUCCESS;
}

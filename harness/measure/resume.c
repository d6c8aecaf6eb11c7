#include "harness/measure/resume.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "harness/machine/placement.h"
#include "harness/measure/turns.h"
#include "harness/plan/selection.h"
#include "harness/results/folder.h"
#include "harness/results/ranking.h"
#include "harness/results/settings.h"
#include "harness/results/views.h"

static bool has_variant(benchmarks rows, const char *kernel, const char *variant) {
    EACH (row, rows)
        if (same(row->kernel, kernel) && (!variant || same(row->variant, variant)))
            return true;
    return false;
}

bool request_baselines(request *wanted, const plan *chosen) {
    if (!wanted->how.resume || !holds_results(wanted->how.out))
        return false;
    contests all = find_contests(merge_sources(load_results(wanted->how.out)));
    variants known = known_variants();
    size_t named = wanted->variants.count;
    EACH (match, all) {
        const result_row *row = match->baseline ? match->baseline : match->tuned;
        if (!row || !has_variant(chosen->rows, row->kernel, NULL) ||
            has_variant(chosen->rows, row->kernel, row->name))
            continue;
        EACH (variant, known)
            if (same(full_name(*variant), format("%s/%s", row->kernel, row->name)))
                add_once(&wanted->variants, full_name(*variant));
    }
    return wanted->variants.count > named;
}

static result_row blank_row(const char *dataset_name, const benchmark *task) {
    return (result_row){dataset_name, .threads = task->options.threads,
                        .source_number = task->source_number,
                        .contest = task->contest ? task->contest : task->kernel,
                        .variant = task->label ? task->label : task->variant};
}

result_row *stored_row(const results *stored, const char *dataset_name, const benchmark *task) {
    result_row wanted = blank_row(dataset_name, task);
    return (result_row *)counterpart(stored, &wanted);
}

static bool is_at_job(const result_row *row, const result_row *like) {
    return same(row->contest, like->contest) && same(row->dataset, like->dataset);
}

_Noreturn static void refuse(const results *stored, const char *what, const char *how) {
    die(EXIT_BAD_INPUT,
        "cannot resume %s %s: %s. Give --out another folder; 'harness report A B' "
        "joins two runs",
        stored->folder, what, how);
}

// A seeded source is among a row's settings, and is chosen only once the graph is loaded.
static const char *changed_settings(const results *stored, result_row old, result_row new) {
    const char *const drawn[] = {"source", "seed"};
    for (size_t i = 0; old.source_number && i < COUNT_OF(drawn); i++) {
        put(&new.given, drawn[i], member(old.given, drawn[i]));
        put(&new.parameters, drawn[i], member(old.parameters, drawn[i]));
    }
    new.threads = old.threads;
    return differences_of_job(stored, &old, stored, &new);
}

static void check_task(const results *stored, const dataset *entry, benchmark task, int sources) {
    apply_dataset(&task, entry);
    result_row new = new_row(entry->name, &task);
    new.contest = blank_row(entry->name, &task).contest;
    new.variant = blank_row(entry->name, &task).variant;
    EACH (old, stored->rows) {
        if (!is_at_job(old, &new) || !old->ok)
            continue;
        const char *change = old->source_number > sources || !old->source_number != !sources
                                 ? "--sources is not what it was"
                             : old->source_number == new.source_number
                                 ? changed_settings(stored, *old, new)
                                 : NULL;
        if (change)
            refuse(stored, "with other settings",
                   format("for %s on %s, %s", title_of_row(&task), entry->name, change));
    }
}

static int count_sources(benchmarks rows, const benchmark *like) {
    int most = 0;
    EACH (row, rows)
        if (row->source_number > most && same(row->variant, like->variant) &&
            same(blank_row(NULL, row).contest, blank_row(NULL, like).contest))
            most = row->source_number;
    return most;
}

static bool is_for(const benchmark *task, const dataset *entry) {
    return task->only_on.count == 0 || contains(task->only_on, entry->name);
}

void check_resumable(const results *stored, const plan *chosen, datum machine) {
    strings machines = machine_differences(stored->machine, machine);
    strings builds = build_differences(stored->machine, machine);
    if (machines.count)
        refuse(stored, "on another machine", join(concatenate(machines, builds), "; "));
    if (builds.count)
        refuse(stored, "with another build", join(builds, "; "));
    if (stored->paired)
        refuse(stored, "alone", "it took turns with another build");
    const char *policy = placement_name(placement_named(chosen->how.placement));
    if (!same(text_at(stored->settings, "placement"), policy))
        refuse(stored, "with other settings", "--placement is not what it was");
    EACH (kept, stored->materials)
        if ((kept->kind == INPUT_FILE || kept->kind == PARAMETER_FILE) &&
            kept == find_material(stored->materials, kept->kind, kept->name) &&
            describe_difference(kept) &&
            (kept->kind != INPUT_FILE || facts_of_dataset(stored, kept->name)->vertices >= 0))
            refuse(stored, "with other input", describe_difference(kept));
    EACH (entry, chosen->graphs)
        EACH (task, chosen->rows)
            if (is_for(task, entry) && !task->left_out)
                check_task(stored, entry, *task, count_sources(chosen->rows, task));
}

// A failure is a result too, unless its cause lay outside the row: a kill, a file or a program that
// could not be had, or a limit that has been raised.
static bool is_lacking(const result_row *row, const benchmark *task, double timeout) {
    if (!row || task->left_out)
        return !row;
    const char *reason = row->pooled.reason ? row->pooled.reason : "";
    const char *limit = strstr(reason, "took over ");
    bool was_killed = strstr(reason, format("by signal %d ", SIGKILL)) ||
                      strstr(reason, format("by signal %d ", SIGTERM));
    bool was_missing =
        row->pooled.status == ROW_SKIPPED &&
        (runs_outside(task) || !row->digest || strstr(reason, "changed during the run"));
    return row->unfinished || !has_same_code(row->code, task->code) || was_killed || was_missing ||
           (limit && timeout > strtod(limit + strlen("took over "), NULL));
}

// A row's seeded sources are averaged round by round, so they are measured together.
static bool is_family_lacking(const results *stored, const dataset *entry, benchmarks rows,
                              const benchmark *task, double timeout) {
    const result_row *first = stored_row(stored, entry->name, task);
    EACH (own, rows) {
        if (own != task &&
            !(task->source_number && own->options.threads == task->options.threads &&
              same(own->variant, task->variant) && same(title_of_row(own), title_of_row(task))))
            continue;
        const result_row *row = stored_row(stored, entry->name, own);
        if (!first || is_lacking(row, own, timeout) || row->sitting != first->sitting)
            return true;
    }
    return false;
}

static const benchmark *task_for(benchmarks rows, const result_row *row) {
    EACH (task, rows) {
        result_row own = blank_row(row->dataset, task);
        own.threads = row->threads;
        if (is_same_row(&own, row) && !task->left_out)
            return task;
    }
    return NULL;
}

static bool stays(const result_row *row, benchmarks rows, benchmarks lacking) {
    const benchmark *task = task_for(rows, row);
    EACH (other, lacking) {
        result_row own = blank_row(row->dataset, other);
        if (is_same_row(&own, row))
            return false;
    }
    return row->ok && !row->unfinished && (!task || has_same_code(task->code, row->code));
}

// The variant that the job's added rows take turns with: the baseline, or failing that another.
static const char *choose_bridge(const results *stored, const contest *match, benchmarks rows,
                                 benchmarks lacking) {
    const result_row *chosen = NULL;
    const result_row *unnamed = NULL;
    EACH (row, stored->rows) {
        if (!is_at_job(row, match->all.items[0]) || !stays(row, rows, lacking))
            continue;
        bool is_baseline = match->baseline && same(row->variant, match->baseline->variant);
        if (task_for(rows, row))
            chosen = !chosen || is_baseline ? row : chosen;
        else if (row->code.count)
            unnamed = !unnamed || is_baseline ? row : unnamed;
    }
    if (unnamed && !chosen)
        die(EXIT_BAD_INPUT,
            "rows that are added to %s take turns with its %s; name that too, with its %s",
            stored->folder, unnamed->variant, unnamed->outside ? "--peer" : "--plugin");
    return chosen ? chosen->variant : NULL;
}

// After the last row of its job, since the rows of a graph and of a kernel have to be adjacent.
static void insert_bridge(benchmarks *lacking, benchmark task, int threads, const char *job) {
    task.options.threads = threads;
    task.is_bridge = true;
    size_t at = APPEND(*lacking, task);
    for (; at > 0 && !same(blank_row(NULL, &lacking->items[at - 1]).contest, job); at--)
        lacking->items[at] = lacking->items[at - 1];
    lacking->items[at] = task;
}

benchmarks lacking_rows(const results *stored, const dataset *entry, benchmarks rows,
                        double timeout) {
    benchmarks lacking = {0};
    strings jobs = {0};
    EACH (task, rows) {
        if (!is_for(task, entry) || !is_family_lacking(stored, entry, rows, task, timeout))
            continue;
        APPEND(lacking, *task);
        if (!task->left_out)
            add_once(&jobs, blank_row(NULL, task).contest);
    }
    bool has_rows = false;
    EACH (row, stored->rows)
        has_rows |= same(row->dataset, entry->name);
    contests all = has_rows && jobs.count ? find_contests(merge_sources(stored)) : (contests){0};
    EACH (job, jobs) {
        const contest *match = find_contest(all, entry->name, *job);
        const char *variant = match ? choose_bridge(stored, match, rows, lacking) : NULL;
        EACH (row, stored->rows)
            if (variant && is_at_job(row, match->all.items[0]) && same(row->variant, variant) &&
                stays(row, rows, lacking) && task_for(rows, row))
                insert_bridge(&lacking, *task_for(rows, row), row->threads, *job);
    }
    return lacking;
}

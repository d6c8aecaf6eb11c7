#include "harness/results/join.h"

#include "harness/results/profiles.h"
#include "harness/results/settings.h"
#include "harness/results/speedup.h"

static void mark_origin(results *run) {
    if (run->sittings.items->folder)
        return;
    EACH (part, run->sittings) {
        part->folder = printable(run->folder);
        part->machine = run->machine;
    }
    EACH (row, run->rows)
        row->stacks_file = stacks_file(run->folder, row);
}

static row_list every_row(const results *run) {
    row_list all = {0};
    const result_rows lists[] = {run->rows, run->bridges, run->superseded};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        EACH (row, lists[i])
            APPEND(all, row);
    return all;
}

static void warn(results *whole, const char *text) {
    add_once(&whole->warnings, text);
}

static const char *folder_of_run(const results *run) {
    return run->sittings.items->folder;
}

static void warn_of_origins(results *whole, const results *other) {
    strings machines = machine_differences(whole->machine, other->machine);
    strings builds = build_differences(whole->machine, other->machine);
    const char *both = format("%s and %s", folder_of_run(whole), folder_of_run(other));
    if (machines.count)
        warn(whole, format("%s came from different machines: %s. Their times are not comparable.",
                           both, join(machines, "; ")));
    if (builds.count)
        warn(whole, format("%s came from different builds: %s.", both, join(builds, "; ")));
    datum before = member(whole->machine, "environment");
    datum after = member(other->machine, "environment");
    if (before.type && after.type && !is_equal(before, after))
        warn(whole, format("%s ran in different environments.", both));
}

static bool differ(const char *a, const char *b) {
    return a && b && !same(a, b);
}

static void join_datasets(results *whole, const results *other) {
    row_list rows = every_row(other);
    EACH (about, other->datasets) {
        dataset_facts *known = (dataset_facts *)facts_of_dataset(whole, about->name);
        if (differ(known->digest, about->digest) ||
            differ(known->path_digest, about->path_digest)) {
            const char *name = format("%s (%s)", about->name, folder_of_run(other));
            warn(whole, format("%s has another graph called %s. It is shown as %s.",
                               folder_of_run(other), about->name, name));
            EACH (row, rows)
                if (same((*row)->dataset, about->name))
                    ((result_row *)*row)->dataset = name;
            about->name = name;
        }
        if (facts_of_dataset(whole, about->name)->name)
            merge_facts(known, *about);
        else
            APPEND(whole->datasets, *about);
    }
}

static int count_sources(const results *run, const result_row *like) {
    int most = 0;
    EACH (row, run->rows)
        if (row->source_number > most && same(row->contest, like->contest) &&
            same(row->dataset, like->dataset))
            most = row->source_number;
    return most;
}

// Why the row cannot compete with the rows that `whole` has at its job, or NULL.
static const char *why_apart(const results *whole, const results *other, const result_row *row) {
    EACH (rival, whole->rows) {
        if (!same(rival->dataset, row->dataset) || !same(rival->contest, row->contest))
            continue;
        datum machine = whole->sittings.items[rival->sitting].machine;
        if (machine_differences(machine, other->machine).count)
            return "another machine";
        if (build_differences(machine, other->machine).count)
            return "another build";
        if (count_sources(whole, row) != count_sources(other, row))
            return "other sources";
        const char *settings =
            !rival->ok || !row->ok ? NULL : differences_of_job(whole, rival, other, row);
        if (settings)
            return settings;
    }
    return NULL;
}

static void set_jobs_apart(results *whole, const results *other) {
    row_list rows = every_row(other);
    EACH (row, other->rows) {
        const char *reason = why_apart(whole, other, row);
        const char *job = row->contest;
        if (!reason)
            continue;
        warn(whole, format("The rows of %s from %s are ranked apart: %s.", job,
                           folder_of_run(other), reason));
        EACH (each, rows) {
            result_row *own = (result_row *)*each;
            if (same(own->contest, job))
                own->contest = own->own_contest = format("%s, %s", job, folder_of_run(other));
        }
    }
}

// A wrong answer is never hidden, and otherwise a whole row with a time is shown.
static int claim_to_be_shown(const result_row *row) {
    return row->pooled.status == ROW_WRONG ? 3 : !row->ok ? 0 : row->unfinished ? 1 : 2;
}

static void join_row(results *whole, const results *other, result_row row) {
    const result_row *known = counterpart(whole, &row);
    if (known && known->code.count && row.code.count && !has_same_code(known->code, row.code)) {
        warn(whole, format("%s has another build of %s.", folder_of_run(other), row.variant));
        row.variant = row.label = format("%s (%s)", row.variant, folder_of_run(other));
        known = counterpart(whole, &row);
    }
    if (!known) {
        place_row(whole, row, false);
        return;
    }
    warn(whole, "A row that several of the runs have is shown once, and their other rows are "
                "compared through it.");
    bool replaces = claim_to_be_shown(&row) > claim_to_be_shown(known);
    APPEND(whole->bridges, replaces ? *known : row);
    if (replaces)
        *(result_row *)known = row;
}

void join_results(results *whole, results *other) {
    mark_origin(whole);
    mark_origin(other);
    warn_of_origins(whole, other);
    join_datasets(whole, other);
    set_jobs_apart(whole, other);
    row_list rows = every_row(other);
    EACH (row, rows)
        ((result_row *)*row)->sitting += (int)whole->sittings.count;
    EACH (part, other->sittings)
        APPEND(whole->sittings, *part);
    EACH (row, other->rows)
        join_row(whole, other, *row);
    for (size_t i = other->rows.count; i < rows.count; i++)
        APPEND(whole->bridges, *rows.items[i]);
    EACH (about, other->kernels)
        if (!facts_of_kernel(whole, about->name)->name)
            APPEND(whole->kernels, *about);
    EACH (kept, other->materials)
        APPEND(whole->materials, *kept);
    EACH (text, other->warnings)
        warn(whole, format("In %s: %s", folder_of_run(other), *text));
    if (is_cut_short(other))
        warn(whole, format("The run in %s was cut short.", folder_of_run(other)));
    if (!member(whole->settings, "baseline").type)
        put(&whole->settings, "baseline", member(other->settings, "baseline"));
    whole->main_graph = same(whole->main_graph, other->main_graph) ? whole->main_graph : NULL;
}

#include "harness/report/history.h"

#include <math.h>
#include <string.h>

#include "harness/base/progress.h"
#include "harness/base/units.h"
#include "harness/files/files.h"
#include "harness/report/gate.h"
#include "harness/report/gnuplot.h"
#include "harness/report/overview.h"
#include "harness/report/render.h"
#include "harness/results/ranking.h"
#include "harness/results/views.h"

typedef struct {
    run_series runs;
    strings labels;
    double noise;
    size_t tests;
    comparison *terms; // of each two runs; blank until they are needed
    document report;
    table *changes, *times;
} history;

// Runs that do not say when they started stay where they were given.
static void sort_by_start(run_series runs) {
    for (size_t i = 1; i < runs.count; i++) {
        const results *run = runs.items[i];
        size_t at = i;
        for (; at > 0 && run->started && runs.items[at - 1]->started &&
               strcmp(runs.items[at - 1]->started, run->started) > 0;
             at--)
            runs.items[at] = runs.items[at - 1];
        runs.items[at] = run;
    }
}

// Its commit, and its folder if that alone does not tell it from the others.
static const char *label_of(run_series runs, const results *run) {
    const char *commit = text_at(run->machine, "commit");
    const char *folder = printable(base_name(absolute_path(run->folder)));
    EACH (other, runs)
        if (*other != run && same(text_at((*other)->machine, "commit"), commit))
            return format("%s %s", commit, folder);
    return commit ? commit : folder;
}

static judgement judge_between(history *all, const result_row *row, size_t old, size_t new) {
    comparison *terms = &all->terms[old * all->runs.count + new];
    if (!terms->old)
        *terms = new_comparison(all->runs.items[old], all->runs.items[new], all->noise, all->tests);
    return judge_row(terms, counterpart(terms->old, row), counterpart(terms->new, row));
}

static bool is_change(judgement own) {
    return own.verdict != VERDICT_SAME && own.verdict != VERDICT_INCONCLUSIVE;
}

static void put_row_name(table *grid, const result_row *row) {
    add_row(grid);
    put_text(grid, "data set", row->dataset);
    put_text(grid, "variant", format("%s/%s", row->contest, row->variant));
    put_number(grid, "threads", row->threads, show_count);
}

// A run is compared with the one before it, and then with the first since the last change, which
// finds a creep of small steps.
static void follow_row(history *all, const result_row *row) {
    chart plot = {format("%s/%s on %s, %s", row->contest, row->variant, row->dataset,
                         show_threads(row->threads)),
                  "commit", "median time (ms)", .from_zero = true, .x_names = all->labels};
    size_t previous = SIZE_MAX;
    size_t since = 0;
    put_row_name(all->times, row);
    for (size_t i = 0; i < all->runs.count; i++) {
        const result_row *own = counterpart(all->runs.items[i], row);
        put_shown(all->times, all->labels.items[i], own ? median(own->total) : NAN,
                  !own      ? NULL
                  : own->ok ? show_seconds(median(own->total))
                            : status_names[own->pooled.status]);
        if (!own || !own->ok)
            continue;
        add_point(&plot, facts_of_kernel(all->runs.items[i], row->kernel), row->variant,
                  point_at((double)i + 1, estimate_milliseconds(own->total)));
        since = previous == SIZE_MAX ? i : since;
        size_t old =
            since < i && is_change(judge_between(all, row, previous, i)) ? previous : since;
        previous = i;
        judgement found = judge_between(all, row, old, i);
        if (old == i || !is_change(found))
            continue;
        since = i;
        APPEND(plot.marks, ((mark){(double)i + 1,
                                   found.verdict <= VERDICT_FASTER
                                       ? show_change((estimate){found.found.ratio.value, NAN, NAN})
                                       : verdict_names[found.verdict]}));
        put_row_name(all->changes, row);
        put_text(all->changes, "at", all->labels.items[i]);
        put_text(all->changes, "since", all->labels.items[old]);
        put_shown(all->changes, "change", found.found.ratio.value, show_change(found.found.ratio));
        put_text(all->changes, "verdict", found.reason);
    }
    plot_chart(&all->report,
               format("%s-%s-%s-%d-history", file_safe(row->dataset), file_safe(row->contest),
                      file_safe(row->variant), row->threads),
               &plot);
}

void write_history(run_series runs, double noise, report_options how) {
    sort_by_start(runs);
    history all = {runs,
                   .noise = noise,
                   .terms = allocate(runs.count * runs.count, sizeof(comparison)),
                   .report = {"Wedge history", how.folder, how.plot_formats},
                   .changes = new_table("changes", "Where a row changed"),
                   .times = new_table("history", "Median times, oldest run first")};
    results distinct = {0};
    EACH (run, runs) {
        *run = merge_sources(*run);
        EACH (row, (*run)->rows)
            if (row->ok && !counterpart(&distinct, row))
                APPEND(distinct.rows, *row);
    }
    EACH (run, runs) {
        const char *label = label_of(runs, *run);
        APPEND(all.labels, contains(all.labels, label)
                               ? format("%s (%td)", label, run - runs.items + 1)
                               : label);
        if (run > runs.items)
            warn_of_machines(&all.report, run[-1], *run);
        warn_of_confined_peers(&all.report, *run);
    }
    all.tests = 2 * distinct.rows.count * (runs.count - 1) + 1;
    size_t summary = all.report.count;
    add_text(&all.report, PARAGRAPH, "")->brief = true;
    add_table(&all.report, all.changes)->brief = true;
    add_table(&all.report, all.times);
    EACH (row, distinct.rows)
        follow_row(&all, row);
    all.report.items[summary].text =
        format("%zu change%s in %zu rows over %zu runs.", all.changes->row_count,
               all.changes->row_count == 1 ? "" : "s", distinct.rows.count, runs.count);
    write_documents(&all.report);
    clear_progress();
    print_brief(stdout, &all.report);
    note("The history is in %s/report.html.", how.folder);
}

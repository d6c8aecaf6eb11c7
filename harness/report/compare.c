#include "harness/report/compare.h"

#include <math.h>

#include "harness/base/units.h"
#include "harness/files/files.h"
#include "harness/report/flame.h"
#include "harness/report/gate.h"
#include "harness/report/overview.h"
#include "harness/report/render.h"
#include "harness/results/folder.h"

static void add_flame(document *report, const comparison *terms, const judgement *own) {
    const result_row *new = own->after;
    datum before = without_lines(load_stacks(terms->old->folder, own->before));
    datum after = without_lines(load_stacks(terms->new->folder, new));
    if (before.count && after.count) {
        const char *path = format("%s.svg", flame_name(new));
        const char *title = format("%s/%s on %s", new->kernel, new->variant, new->dataset);
        make_folder(format("%s/flame", report->folder));
        write_flame_graph(format("%s/%s", report->folder, path),
                          format("%s, orange where slower and blue where faster", title), after,
                          before);
        add_picture(report, FLAME, path, title);
    }
}

static const char *show_growth(double ratio) {
    return show_change((estimate){ratio, NAN, NAN});
}

static void put_judgement(table *grid, const judgement *own) {
    const result_row *row = own->after ? own->after : own->before;
    add_row(grid);
    put_text(grid, "data set", row->dataset);
    put_text(grid, "variant", format("%s/%s", row->contest, row->variant));
    put_number(grid, "threads", row->threads, show_count);
    put_number(grid, "seeded source", row->source_number ? (double)row->source_number : NAN,
               show_count);
    put_number(grid, "old", own->found.seconds_before, show_seconds);
    put_number(grid, "new", own->found.seconds_after, show_seconds);
    put_shown(grid, "change", own->found.ratio.value, show_change(own->found.ratio));
    put_number(grid, "detectable", 1 + own->detectable, show_growth);
    put_number(grid, "instructions", own->instructions, show_growth);
    put_text(grid, "verdict",
             own->is_regression ? format("REGRESSION: %s", own->reason) : own->reason);
}

static void explain(strings *notes, const comparison *terms, bool undecided) {
    bool paired = are_paired(terms->old, terms->new);
    APPEND(*notes,
           format("The intervals hold for all rows at once. A row is slower if its interval leaves "
                  "out 0 and its change is over %g%% (--noise)%s, and the same if its interval "
                  "lies within that. 'detectable' is the smallest change that would have been "
                  "called slower.",
                  100 * terms->noise, paired ? "" : " beyond the machine's drift"));
    strings told = {0};
    EACH (row, terms->new->rows) {
        double drift = measure_drift(terms->old, terms->new, row);
        if (!isfinite(drift) || contains(told, row->dataset))
            continue;
        APPEND(told, row->dataset);
        APPEND(*notes, format("Beside %s, a reference job that never changes took %s.",
                              row->dataset, show_growth(drift)));
    }
    if (undecided)
        APPEND(*notes, paired
                           ? "A larger --budget takes more pairs of the inconclusive rows."
                           : "'--against' has two builds take turns, so that drift falls on both "
                             "alike, and samples until it can tell.");
}

// Returns whether any row was compared.
static bool sum_up(const char **summary, judgements all) {
    size_t counts[VERDICT_MISSING + 1] = {0};
    size_t regressions = 0;
    EACH (own, all) {
        counts[own->verdict]++;
        regressions += own->is_regression;
    }
    size_t compared = all.count - counts[VERDICT_DIFFERENT] - counts[VERDICT_MISSING];
    strings parts = {0};
    APPEND(parts, format("%zu regression%s in %zu rows.", regressions, regressions == 1 ? "" : "s",
                         compared));
    if (counts[VERDICT_INCONCLUSIVE])
        APPEND(parts, format("For %zu it cannot tell.", counts[VERDICT_INCONCLUSIVE]));
    if (counts[VERDICT_DIFFERENT])
        APPEND(parts, format("%zu more did other work, and were not compared.",
                             counts[VERDICT_DIFFERENT]));
    if (counts[VERDICT_MISSING])
        APPEND(parts, format("%zu more are missing from one run.", counts[VERDICT_MISSING]));
    *summary = join(parts, " ");
    return compared;
}

static const char *say_if_cut_short(const results *run) {
    return is_cut_short(run) ? format("The run in %s was cut short.", printable(run->folder))
                             : NULL;
}

static bool share_a_row(const results *old, const results *new) {
    EACH (row, new->rows)
        if (counterpart(old, row))
            return true;
    return false;
}

bool compare_runs(const results *old, const results *new, compare_options how) {
    const char *folder = how.folder ? how.folder : format("%s/compare", new->folder);
    check_report_folder(folder, false);
    if (!share_a_row(old, new))
        die(EXIT_BAD_INPUT, "the runs have no row in common: the same graph, variant and threads");
    size_t looks = are_paired(old, new) && new->looks > 1 ? (size_t) new->looks : 1;
    comparison terms = new_comparison(old, new, how.noise, count_timed_pairs(old, new) * looks);
    judgements all = judge_rows(&terms);
    const char *cut_short = say_if_cut_short(is_cut_short(new) ? new : old);

    document report = {"Wedge comparison", folder};
    const char *summary;
    bool compared = sum_up(&summary, all);
    add_text(&report, PARAGRAPH, summary)->brief = true;
    if (!compared)
        add_text(&report, WARNING,
                 "No row did the same work in both runs, so nothing was compared.");
    if (cut_short)
        add_text(&report, WARNING, cut_short);
    warn_of_machines(&report, old, new);
    warn_of_confined_peers(&report, old);
    warn_of_confined_peers(&report, new);
    table *grid = new_table(
        "comparison", format("%s against %s", printable(new->folder), printable(old->folder)));
    add_table(&report, grid)->brief = true;
    bool fails = how.strict && (cut_short || !compared);
    bool undecided = false;
    EACH (own, all) {
        put_judgement(grid, own);
        if (isfinite(own->found.ratio.value))
            add_flame(&report, &terms, own);
        fails |= fails_gate(own, how.strict);
        undecided |= own->verdict == VERDICT_INCONCLUSIVE;
    }
    explain(&grid->notes, &terms, undecided);
    make_folder(folder);
    write_documents(&report);
    write_gate_files(folder, all, how.strict, cut_short);
    print_brief(stdout, &report);
    note("The comparison is in %s.", folder);
    return fails;
}

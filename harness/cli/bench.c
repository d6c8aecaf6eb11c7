// The commands that measure and report.
#include <stdlib.h>

#include "harness/cli/commands.h"
#include "harness/files/files.h"
#include "harness/measure/against.h"
#include "harness/measure/experiment.h"
#include "harness/measure/resume.h"
#include "harness/plan/selection.h"
#include "harness/plan/study.h"
#include "harness/report/compare.h"
#include "harness/report/history.h"
#include "harness/report/versus.h"
#include "harness/results/folder.h"
#include "harness/results/join.h"
#include "harness/results/views.h"

// The report itself needs SVG, so it is always among them.
static strings plot_formats(const arguments *given) {
    strings formats = split(given->plots.count ? "svg" : "svg pdf", ' ');
    EACH (name, given->plots) {
        choice_among("--plots", *name, split("svg pdf png none", ' '));
        add_once(&formats, *name);
    }
    return contains(formats, "none") ? (strings){0} : formats;
}

static int carry_out(plan chosen, const arguments *given) {
    strings formats = plot_formats(given);
    compare_options gate = {given->noise / 100, given->strict};
    if (given->strict && !chosen.how.against)
        die(EXIT_BAD_INPUT, "--strict is for a comparison; give --against too");
    paired_runs found = chosen.how.against ? run_against(&chosen, gate.noise)
                                           : (paired_runs){run_experiment(&chosen)};
    write_report(found.own, (report_options){found.own->folder, formats, given->full});
    if (found.other && compare_runs(found.other, found.own, gate))
        return EXIT_RUN_FAILED;
    return exit_status_of(found.own);
}

static void check_resume(const method *how) {
    if (how->resume && !how->out)
        die(EXIT_BAD_INPUT, "--resume needs --out, with the folder of the run to go on with");
    if (how->resume && how->against)
        die(EXIT_BAD_INPUT, "--against decides on all its rows together, so it cannot be resumed");
}

int run_bench(const arguments *given) {
    check_resume(&given->wanted.how);
    request wanted = given->wanted;
    plan chosen = plan_benchmark(&wanted);
    return carry_out(request_baselines(&wanted, &chosen) ? plan_benchmark(&wanted) : chosen, given);
}

int run_study(const arguments *given) {
    check_resume(&given->wanted.how);
    return carry_out(plan_study(given->operands.items[0], &given->wanted), given);
}

static results *load_joined(strings folders) {
    results *whole = load_results(folders.items[0]);
    strings seen = {0};
    APPEND(seen, whole->folder);
    for (size_t i = 1; i < folders.count; i++) {
        results *other = load_results(folders.items[i]);
        EACH (folder, seen)
            if (is_same_file(*folder, other->folder))
                die(EXIT_BAD_INPUT, "%s is given twice", other->folder);
        APPEND(seen, other->folder);
        join_results(whole, other);
    }
    return whole;
}

static medium choose_medium(const char *paper) {
    return !paper                                                      ? ON_SCREEN
           : choice_among("--paper", paper, split("column page", ' ')) ? ON_PAGE
                                                                       : IN_COLUMN;
}

int run_report(const arguments *given) {
    const request *wanted = &given->wanted;
    const char *out = wanted->how.out;
    bool is_own = given->operands.count == 1 && !given->paper;
    report_options how = {out, plot_formats(given), given->full, choose_medium(given->paper)};
    if (!is_own && !out)
        die(EXIT_BAD_INPUT, "%s needs --out, with a folder of its own",
            given->paper ? "--paper" : "a report of several runs");
    if (given->paper && how.plot_formats.count)
        add_once(&how.plot_formats, "pdf");
    const results *found =
        filter_results(load_joined(given->operands),
                       (row_filter){wanted->kernels, wanted->variants, wanted->datasets,
                                    wanted->threads, wanted->baseline});
    if (is_own && (!out || is_same_file(out, found->folder))) {
        how.folder = found->folder;
    } else {
        check_report_folder(out, given->paper);
        make_folder(out);
    }
    write_report(found, how);
    return EXIT_SUCCESS;
}

int run_compare(const arguments *given) {
    strings pair = given->wanted.variants;
    if (given->operands.count == 1 ? pair.count != 2 || given->strict : pair.count > 0)
        die(EXIT_BAD_INPUT, "give two runs, or one run and --variant A,B without --strict");
    const results *old = load_results(given->operands.items[0]);
    if (pair.count) {
        compare_variants(old, pair.items[0], pair.items[1], given->wanted.how.out);
        return EXIT_SUCCESS;
    }
    const results *new = load_results(given->operands.items[1]);
    compare_options gate = {given->noise / 100, given->strict, given->wanted.how.out};
    return compare_runs(old, new, gate) ? EXIT_RUN_FAILED : EXIT_SUCCESS;
}

int run_history(const arguments *given) {
    const char *out = given->wanted.how.out;
    report_options how = {out ? out : "results/history", plot_formats(given)};
    run_series runs = {0};
    EACH (folder, given->operands)
        APPEND(runs, load_results(*folder));
    check_report_folder(how.folder, false);
    make_folder(how.folder);
    write_history(runs, given->noise / 100, how);
    return EXIT_SUCCESS;
}

// The commands that measure and report.
#include <stdlib.h>

#include "harness/cli/commands.h"
#include "harness/measure/experiment.h"
#include "harness/plan/selection.h"
#include "harness/plan/study.h"
#include "harness/report/compare.h"
#include "harness/report/report.h"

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
    results *found = run_experiment(&chosen);
    write_report(found, formats);
    return exit_status_of(found);
}

int run_bench(const arguments *given) {
    return carry_out(plan_benchmark(&given->wanted), given);
}

int run_study(const arguments *given) {
    return carry_out(plan_study(given->operands.items[0], &given->wanted), given);
}

int run_report(const arguments *given) {
    write_report(load_results(given->operands.items[0]), plot_formats(given));
    return EXIT_SUCCESS;
}

int run_compare(const arguments *given) {
    const results *old = load_results(given->operands.items[0]);
    const results *new = load_results(given->operands.items[1]);
    return compare_runs(old, new, given->noise / 100, given->wanted.how.out) ? EXIT_RUN_FAILED
                                                                             : EXIT_SUCCESS;
}

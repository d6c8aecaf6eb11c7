// The commands that measure and report.
#include <stdlib.h>

#include "harness/cli/commands.h"
#include "harness/measure/experiment.h"
#include "harness/plan/selection.h"
#include "harness/plan/study.h"
#include "harness/report/report.h"

// The report itself needs SVG, so it is always among them.
static strings plot_formats(const arguments *given) {
    strings formats = split(given->plots.count ? "svg" : "svg pdf", ' ');
    EACH (name, given->plots) {
        parse_choice("--plots", *name, split("svg pdf png none", ' '));
        add_once(&formats, *name);
    }
    return contains(formats, "none") ? (strings){0} : formats;
}

static int carry_out(plan chosen) {
    strings formats = plot_formats(chosen.given);
    results *found = run_experiment(&chosen);
    write_report(found, formats);
    return exit_status_of(found);
}

int run_bench(const arguments *given) {
    return carry_out(plan_benchmark(given));
}

int run_study(const arguments *given) {
    return carry_out(plan_study(given));
}

int run_report(const arguments *given) {
    write_report(load_results(given->operands.items[0]), plot_formats(given));
    return EXIT_SUCCESS;
}

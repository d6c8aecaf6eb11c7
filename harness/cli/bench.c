// The commands that measure and report.
#include <stdlib.h>

#include "harness/cli/commands.h"
#include "harness/measure/experiment.h"
#include "harness/plan/selection.h"
#include "harness/report/report.h"

int run_bench(const arguments *given) {
    plan chosen = plan_benchmark(given);
    results *found = run_experiment(&chosen);
    write_report(found);
    return exit_status_of(found);
}

int run_report(const arguments *given) {
    write_report(load_results(given->operands.items[0]));
    return EXIT_SUCCESS;
}

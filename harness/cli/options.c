// The table of options.
#include "harness/cli/arguments.h"
#include "wedge/partition.h"

#define AT(field) offsetof(arguments, field)
#define WANTED(field) AT(wanted.field)
#define HOW(field) AT(wanted.how.field)

const option known_options[] = {
    {"--variant", "all|NAME,...", LIST, WANTED(variants), FOR_BENCH,
     "what to run; see 'harness list'"},
    {"--variant", "NAME", LIST, WANTED(variants), FOR_ANSWERS,
     "the variant to use (the tuned one)"},
    {"--variant", "NAME,...", LIST, WANTED(variants), FOR_REPORT, "only these variants and peers"},
    {"--variant", "A,B", LIST, WANTED(variants), FOR_COMPARE,
     "with one run: the profiles and counters of these two, side by side"},
    {"--kernel", "NAME,...", LIST, WANTED(kernels), FOR_BENCH | FOR_REPORT,
     "only these kernels' variants"},
    {"--baseline", "NAME", TEXT, WANTED(baseline), FOR_RUNS | FOR_REPORT,
     "the variant or peer that speedups are measured from"},
    {"--against", "HARNESS|OLD.so", TEXT, HOW(against), FOR_RUNS,
     "take turns with another build or plugin, and fail on a regression"},
    {"--plugin", "FILE.so", PATHS, AT(plugins), FOR_RUNS | FOR_ANSWERS | FOR_LIST | FOR_FETCH,
     "add variants or kernels of your own; may be repeated"},
    {"--peer", "NAME|FILE.toml,...", LIST, WANTED(peers), FOR_RUNS,
     "outside programs to run beside the variants"},
    {"--dataset", "NAME,...", LIST, WANTED(datasets), FOR_RUNS, "graphs from the catalogue"},
    {"--dataset", "NAME,...", LIST, WANTED(datasets), FOR_REPORT, "only these graphs"},
    {"--suite", "NAME,...", LIST, WANTED(suites), FOR_RUNS, "named lists of graphs from there"},
    {"--sources", "N", COUNT, WANTED(sources), FOR_RUNS,
     "start from each of N seeded vertices, where a kernel has a source"},
    {"--input", "FILE", PATHS, WANTED(inputs), FOR_RUNS, "a graph of your own; may be repeated"},
    {"--catalogue", "FILE", TEXT, WANTED(catalogue), FOR_RUNS | FOR_LIST | FOR_FETCH,
     "a datasets.toml of your own"},
    {"--threads", "N,...", LIST, WANTED(threads), FOR_RUNS, "thread counts (1, 2, 4, ... and all)"},
    {"--threads", "N,...", LIST, WANTED(threads), FOR_REPORT, "only these thread counts"},
    {"--threads", "N", LIST, WANTED(threads), FOR_ANSWERS, "threads to use (all)"},
    {"--placement", "NAME", TEXT, HOW(placement), FOR_RUNS | FOR_ANSWERS,
     "of memory on NUMA nodes: first-touch or interleave (first-touch)"},
    {"--set", "NAME=A,B,...", SETTING, 0, FOR_RUNS,
     "give a parameter a value, or a row for each of several"},
    {"--set", "NAME=VALUE", SETTING, 0, FOR_ANSWERS,
     "give a parameter a value; --NAME VALUE does too"},
    {"--repeat", "N", COUNT, HOW(repeat), FOR_RUNS, "samples of each row (as the budget allows)"},
    {"--processes", "N", COUNT, HOW(processes), FOR_RUNS,
     "fresh processes that share a row's samples (5 to 40)"},
    {"--budget", "SECONDS", POSITIVE, HOW(budget), FOR_RUNS,
     "time for sampling, in all (30; with --against 45 to 540)"},
    {"--order-seed", "N", SEED, HOW(order_seed), FOR_RUNS,
     "repeat an earlier run's order of samples"},
    {"--timeout", "SECONDS", POSITIVE, HOW(timeout), FOR_RUNS, "limit for one sample (30)"},
    {"--counters", "EVENT,...", LIST, HOW(counters), FOR_RUNS,
     "PAPI events to count, simulated, or none"},
    {"--no-flame", "", FLAG, HOW(no_flame), FOR_RUNS, "make no flame graphs"},
    {"--plots", "svg,pdf,png|none", LIST, AT(plots),
     FOR_RUNS | FOR_REPORT | FOR_HISTORY | FOR_RERUN, "forms of the plots (svg,pdf)"},
    {"--paper", "column|page", TEXT, AT(paper), FOR_REPORT,
     "make the tables and figures for print at that width, and paper.tex"},
    {"--full", "", FLAG, AT(full), FOR_BENCH | FOR_REPORT,
     "print every table of the default run, and not only its winners"},
    {"--noise", "PERCENT", REAL, AT(noise), FOR_COMPARE | FOR_HISTORY | FOR_RUNS | FOR_RERUN,
     "a change within this is no regression (5)"},
    {"--strict", "", FLAG, AT(strict), FOR_COMPARE | FOR_RUNS | FOR_RERUN,
     "fail unless every row is shown to be the same or faster"},
    {"--out", "DIR", TEXT, HOW(out), FOR_HISTORY, "where to write (results/history)"},
    {"--out", "DIR", TEXT, HOW(out), FOR_COMPARE, "where to write (NEW_DIR/compare)"},
    {"--out", "DIR", TEXT, HOW(out), FOR_REPORT, "where to write (DIR)"},
    {"--out", "DIR", TEXT, HOW(out), FOR_RUNS, "the run's folder (results/<date-time>)"},
    {"--out", "DIR", TEXT, HOW(out), FOR_RERUN, "the new run's folder"},
    {"--resume", "", FLAG, HOW(resume), FOR_RUNS | FOR_RERUN,
     "go on with the run in --out, and measure only the rows that it lacks"},
    {"--out", "DIR", TEXT, HOW(out), FOR_PARTITION, "the folder for the parts' files"},
    {"--output", "FILE", TEXT, AT(output), FOR_ANSWERS,
     "write the values, as lines or as .graphml or .gexf"},
    {"--output", "FILE", TEXT, AT(output), FOR_GENERATE, "where to write (standard output)"},
    {"--output-format", "NAME", TEXT, AT(output_format), FOR_ANSWERS,
     "tsv, csv, json, graphml, gexf, or auto for the ending's; may end in .gz"},
    {"--output-format", "NAME", TEXT, AT(output_format), FOR_GENERATE,
     "tsv, csv, mtx, metis, ..., or auto for the ending's; may end in .gz"},
    {"--json", "", FLAG, AT(json), FOR_ANSWERS | FOR_PARTITION | FOR_INSPECT,
     "print the result as JSON"},
    {"--verify", "", FLAG, AT(verify), FOR_ANSWERS, "check the answer by another method"},
    {"--order", "NAME", TEXT, WANTED(order), FOR_BENCH | FOR_ORDERED,
     "how the vertices are ranked (degree)"},
    {"--ranks", "N", COUNT, WANTED(ranks), FOR_RUNS, "also run the mpi variants, on N ranks"},
    {"--ranks", "N", COUNT, WANTED(ranks), FOR_ANSWERS,
     "start --variant mpi on N ranks of this machine"},
    {"--launcher", "COMMAND", TEXT, HOW(launcher), FOR_RUNS | FOR_ANSWERS,
     "what starts those ranks, such as 'srun -n {ranks}' (mpirun)"},
    {"--parts", "N", COUNT, AT(parts), FOR_PARTITION, "how many parts"},
    {"--scale", "S", COUNT, AT(scale), FOR_GENERATE, "2^S vertices"},
    {"--seed", "N", SEED, AT(seed), FOR_GENERATE, "seed of the random choices (1)"},
    {"--to", "NAME", TEXT, AT(to), FOR_CONVERT, "the format to write (from OUT's ending)"},
    {0},
};

arguments default_arguments(void) {
    return (arguments){
        .wanted = {.options = wg_default_options(), .how = {.order_seed = -1}},
        .seed = 1,
        .noise = 5,
    };
}

parameters parameters_for(const command *chosen) {
    parameters all = {0};
    if (chosen->set & (FOR_RUNS | FOR_ANSWERS))
        all = parameters_of(chosen->kernel);
    if (chosen->set & FOR_PARTITION)
        add_parameters(&all, WG_PARAMETERS(&wg_partitioner_parameter));
    if (chosen->set & (FOR_CONVERT | FOR_INSPECT | FOR_PARTITION))
        add_parameters(&all, wg_common_parameters());
    parameters taken = {0};
    EACH (each, all)
        if (chosen->kernel || !(*each)->one_answer)
            APPEND(taken, *each);
    return taken;
}

const char *flag_of(const wg_parameter *parameter) {
    return format("--%s", replace(parameter->name, "_", "-"));
}

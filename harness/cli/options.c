#include "harness/cli/options.h"

#define AT(field) offsetof(arguments, field)

const option known_options[] = {
    {"--variant", "all|NAME,...", LIST, AT(variants), FOR_BENCH, "what to run; see 'harness list'"},
    {"--variant", "NAME", LIST, AT(variants), FOR_ANSWERS, "the variant to use (auto)"},
    {"--kernel", "NAME,...", LIST, AT(kernels), FOR_BENCH, "only these kernels' variants"},
    {"--plugin", "FILE.so", PATHS, AT(plugins), FOR_READERS | FOR_LIST,
     "add variants of your own; may be repeated"},
    {"--dataset", "NAME,...", LIST, AT(datasets), FOR_RUNS, "graphs from the catalogue"},
    {"--input", "FILE", PATHS, AT(inputs), FOR_RUNS, "a graph of your own; may be repeated"},
    {"--catalogue", "FILE", TEXT, AT(catalogue), FOR_RUNS | FOR_LIST,
     "a datasets.toml of your own"},
    {"--threads", "N,...", LIST, AT(threads), FOR_RUNS, "thread counts (1, 2, 4, ... and all)"},
    {"--threads", "N", LIST, AT(threads), FOR_ANSWERS, "threads to use (all)"},
    {"--repeat", "N", COUNT, AT(repeat), FOR_RUNS, "samples of each row (until it is steady)"},
    {"--budget", "SECONDS", POSITIVE, AT(budget), FOR_RUNS, "time for steadying rows, in all (15)"},
    {"--order-seed", "N", SEED, AT(order_seed), FOR_RUNS,
     "repeat an earlier run's order of samples"},
    {"--timeout", "SECONDS", POSITIVE, AT(timeout), FOR_RUNS, "limit for one sample (30)"},
    {"--counters", "EVENT,...", LIST, AT(counters), FOR_RUNS, "PAPI events to count, or none"},
    {"--no-flame", "", FLAG, AT(no_flame), FOR_RUNS, "make no flame graphs"},
    {"--out", "DIR", TEXT, AT(out), FOR_RUNS, "the run's folder (results/<date-time>)"},
    {"--output", "FILE", TEXT, AT(output), FOR_ANSWERS, "write a line for each vertex"},
    {"--output", "FILE", TEXT, AT(output), FOR_GENERATE, "where to write (standard output)"},
    {"--json", "", FLAG, AT(json), FOR_ANSWERS, "print the answer and times as JSON"},
    {"--verify", "", FLAG, AT(verify), FOR_ANSWERS, "check the answer by another method"},
    {"--clustering", "", FLAG, AT(clustering), FOR_TRIANGLES,
     "add transitivity and average clustering"},
    {"--order", "NAME", TEXT, AT(order), FOR_BENCH | FOR_TRIANGLES,
     "ordering for the triangle counters (degree)"},
    {"--resolution", "R", REAL, AT(options.resolution), FOR_RUNS | FOR_LOUVAIN,
     "higher gives smaller communities (1)"},
    {"--effort", "normal|high", CHOICE, AT(options.effort), FOR_RUNS | FOR_LOUVAIN,
     "spend more time for higher modularity (normal)"},
    {"--hierarchy", "", FLAG, AT(options.hierarchy), FOR_LOUVAIN,
     "add each finer level to --output, as a further column"},
    {"--truth", "FILE", TEXT, AT(truth), FOR_LOUVAIN, "known labels to give NMI and ARI against"},
    {"--scale", "S", COUNT, AT(scale), FOR_GENERATE, "2^S vertices"},
    {"--seed", "N", SEED, AT(options.seed), FOR_RUNS | FOR_LOUVAIN | FOR_GENERATE,
     "seed of the random choices (1)"},
    {"--edges", "or|and", CHOICE, AT(options.edges), FOR_READERS,
     "join a and b if either arc exists, or both (or)"},
    {"--unweighted", "", FLAG, AT(unweighted), FOR_READERS, "ignore a third column"},
    {"--isa", "scalar|avx2|avx512", CHOICE, AT(options.isa), FOR_READERS,
     "highest instruction set to use (the best)"},
    {0},
};

arguments default_arguments(void) {
    return (arguments){.options = wg_default_options(), .timeout = 30, .budget = 15};
}

#include "harness/cli/options.h"

#include <inttypes.h>

#include "harness/support/formats.h"

#define AT(field) offsetof(arguments, field)

const option known_options[] = {
    {"--variant", "all|NAME,...", LIST, AT(variants), FOR_BENCH, "what to run; see 'harness list'"},
    {"--variant", "NAME", LIST, AT(variants), FOR_ANSWERS, "the variant to use (auto)"},
    {"--kernel", "NAME,...", LIST, AT(kernels), FOR_BENCH, "only these kernels' variants"},
    {"--plugin", "FILE.so", PATHS, AT(plugins), FOR_RUNS | FOR_ANSWERS | FOR_LIST,
     "add variants of your own; may be repeated"},
    {"--peer", "NAME|FILE.toml,...", LIST, AT(peers), FOR_RUNS,
     "outside programs to run beside the variants"},
    {"--dataset", "NAME,...", LIST, AT(datasets), FOR_RUNS, "graphs from the catalogue"},
    {"--input", "FILE", PATHS, AT(inputs), FOR_RUNS, "a graph of your own; may be repeated"},
    {"--catalogue", "FILE", TEXT, AT(catalogue), FOR_RUNS | FOR_LIST | FOR_FETCH,
     "a datasets.toml of your own"},
    {"--threads", "N,...", LIST, AT(threads), FOR_RUNS, "thread counts (1, 2, 4, ... and all)"},
    {"--threads", "N", LIST, AT(threads), FOR_ANSWERS, "threads to use (all)"},
    {"--repeat", "N", COUNT, AT(repeat), FOR_RUNS, "samples of each row (until it is steady)"},
    {"--budget", "SECONDS", POSITIVE, AT(budget), FOR_RUNS, "time for steadying rows, in all (10)"},
    {"--order-seed", "N", SEED, AT(order_seed), FOR_RUNS,
     "repeat an earlier run's order of samples"},
    {"--timeout", "SECONDS", POSITIVE, AT(timeout), FOR_RUNS, "limit for one sample (30)"},
    {"--counters", "EVENT,...", LIST, AT(counters), FOR_RUNS, "PAPI events to count, or none"},
    {"--no-flame", "", FLAG, AT(no_flame), FOR_RUNS, "make no flame graphs"},
    {"--plots", "svg,pdf,png|none", LIST, AT(plots), FOR_RUNS | FOR_REPORT,
     "forms of the plots (svg,pdf)"},
    {"--noise", "PERCENT", REAL, AT(noise), FOR_COMPARE,
     "a change within this is no regression (5)"},
    {"--out", "DIR", TEXT, AT(out), FOR_COMPARE, "where to write (NEW_DIR/compare)"},
    {"--out", "DIR", TEXT, AT(out), FOR_RUNS, "the run's folder (results/<date-time>)"},
    {"--output", "FILE", TEXT, AT(output), FOR_ANSWERS,
     "write a line for each vertex, or .graphml or .gexf"},
    {"--output", "FILE", TEXT, AT(output), FOR_GENERATE, "where to write (standard output)"},
    {"--json", "", FLAG, AT(json), FOR_ANSWERS, "print the answer and times as JSON"},
    {"--verify", "", FLAG, AT(verify), FOR_ANSWERS, "check the answer by another method"},
    {"--clustering", "", FLAG, AT(clustering), FOR_TRIANGLES,
     "add transitivity and average clustering"},
    {"--order", "NAME", TEXT, AT(order), FOR_BENCH | FOR_TRIANGLES,
     "ordering for the triangle counters (degree)"},
    {"--memory", "SIZE", SIZE, AT(options.memory), FOR_RUNS | FOR_TRIANGLES,
     "count out of core, within this much: 256M, 8G"},
    {"--scratch", "DIR", TEXT, AT(options.scratch), FOR_RUNS | FOR_TRIANGLES,
     "where its files go meanwhile (TMPDIR)"},
    {"--device", "N|NAME", TEXT, AT(options.device), FOR_RUNS | FOR_TRIANGLES,
     "for opencl; see 'harness doctor' (the first GPU)"},
    {"--device-memory", "SIZE", SIZE, AT(options.device_memory), FOR_RUNS | FOR_TRIANGLES,
     "how much of its memory to use"},
    {"--plan", "partitioned|classic", CHOICE, AT(options.plan), FOR_RUNS | FOR_TRIANGLES,
     "the jobs of mapreduce (partitioned)"},
    {"--master", "URL", TEXT, AT(options.spark_master), FOR_RUNS | FOR_TRIANGLES,
     "a Spark cluster for them (this machine)"},
    {"--resolution", "R", REAL, AT(options.resolution), FOR_RUNS | FOR_LOUVAIN,
     "higher gives smaller communities (1)"},
    {"--effort", "normal|high", CHOICE, AT(options.effort), FOR_RUNS | FOR_LOUVAIN,
     "spend more time for higher modularity (normal)"},
    {"--hierarchy", "", FLAG, AT(options.hierarchy), FOR_LOUVAIN,
     "add each finer level to --output, as a further column"},
    {"--truth", "FILE", TEXT, AT(truth), FOR_LOUVAIN, "known labels to give NMI and ARI against"},
    {"--truth-columns", "ID,LABEL|groups", TEXT, AT(truth_columns), FOR_LOUVAIN,
     "its columns, or a community on each line"},
    {"--weighted", "", FLAG, AT(options.follow_weights), FOR_RUNS | FOR_PAGERANK,
     "PageRank follows the weights"},
    {"--iterations", "N", COUNT, AT(options.iterations), FOR_PAGERANK,
     "take exactly so many rounds"},
    {"--iterations", "N", COUNT, AT(options.iterations), FOR_RUNS, "rounds of PageRank (20)"},
    {"--tolerance", "T", POSITIVE, AT(options.tolerance), FOR_PAGERANK,
     "stop when the ranks change by less, in sum (1e-10)"},
    {"--tolerance", "T", POSITIVE, AT(options.tolerance), FOR_RUNS,
     "instead, stop when the ranks change by less"},
    {"--sinks", "spread|drop", CHOICE, AT(options.sinks), FOR_RUNS | FOR_PAGERANK,
     "the rank of vertices without arcs out (spread)"},
    {"--top", "K", COUNT, AT(top), FOR_PAGERANK,
     "print the K highest ranks (10, without --output)"},
    {"--source", "ID", TEXT, AT(options.source), FOR_SSSP, "the vertex to start from"},
    {"--source", "ID", TEXT, AT(options.source), FOR_RUNS,
     "where sssp starts (at the most arcs out)"},
    {"--ranks", "N", COUNT, AT(ranks), FOR_RUNS, "also run the mpi variants, on N ranks"},
    {"--ranks", "N", COUNT, AT(ranks), FOR_PROGRAMS | FOR_TRIANGLES,
     "start --variant mpi on N ranks of this machine"},
    {"--partitioner", "edges|range|hash", CHOICE, AT(options.partitioner),
     FOR_RUNS | FOR_PROGRAMS | FOR_PARTITION, "how vertices are dealt out (edges)"},
    {"--checkpoint", "DIR", TEXT, AT(options.checkpoint), FOR_PROGRAMS,
     "save supersteps here, and resume from them"},
    {"--checkpoint-every", "N", COUNT, AT(options.checkpoint_every), FOR_PROGRAMS,
     "supersteps between saves (a tenth of the time)"},
    {"--parts", "N", COUNT, AT(parts), FOR_PARTITION, "how many parts"},
    {"--out", "DIR", TEXT, AT(out), FOR_PARTITION, "the folder for their files"},
    {"--json", "", FLAG, AT(json), FOR_PARTITION, "print the cut and balance as JSON"},
    {"--json", "", FLAG, AT(json), FOR_INSPECT, "print it as JSON"},
    {"--scale", "S", COUNT, AT(scale), FOR_GENERATE, "2^S vertices"},
    {"--seed", "N", SEED, AT(options.seed), FOR_RUNS | FOR_LOUVAIN | FOR_GENERATE,
     "seed of the random choices (1)"},
    {"--edges", "or|and", CHOICE, AT(options.edges), FOR_READERS & ~(FOR_PROGRAMS | FOR_PARTITION),
     "join a and b if either arc exists, or both (or)"},
    {"--undirected", "", FLAG, AT(options.input.undirected), FOR_READERS,
     "each line stands for both directions"},
    {"--directed", "", FLAG, AT(options.input.directed), FOR_READERS,
     "each line is one arc, whatever the file says"},
    {"--bipartite", "", FLAG, AT(options.input.bipartite), FOR_READERS,
     "the two columns number different vertices"},
    {"--unweighted", "", FLAG, AT(unweighted), FOR_READERS, "ignore the weights"},
    {"--zero-weights", "auto|keep|drop", CHOICE, AT(options.input.zero_weights), FOR_READERS,
     "whether a row of weight 0 is an edge"},
    {"--missing", "auto|keep|drop", CHOICE, AT(options.input.missing), FOR_READERS,
     "whether NA is a name, or its row is no edge"},
    {"--comments", "auto|yes|no", CHOICE, AT(options.input.comments), FOR_READERS,
     "whether a line that starts like #word is a comment"},
    {"--format", "NAME", FORMAT, AT(options.input.format), FOR_READERS,
     "edges, adjacency, matrix, mtx, graphml, bin, ..."},
    {"--to", "NAME", TEXT, AT(to), FOR_CONVERT, "the format to write (from OUT's ending)"},
    {"--ids", "auto|text", ID_STYLE, AT(options.input.text_ids), FOR_READERS,
     "text takes any word as an id"},
    {"--header", "auto|yes|no", CHOICE, AT(options.input.header), FOR_READERS,
     "whether a table starts with headings"},
    {"--columns", "FROM,TO[,WEIGHT]", TEXT, AT(options.input.columns), FOR_READERS,
     "by heading, or by number from 1"},
    {"--delimiter", "NAME", DELIMITER, AT(options.input.delimiter), FOR_READERS,
     "tab, space, comma, semicolon, pipe, colon, :: or ->"},
    {"--decimal", "auto|point|comma", CHOICE, AT(options.input.decimal), FOR_READERS,
     "the decimal mark in weights"},
    {"--member", "NAME", TEXT, AT(options.input.member), FOR_READERS,
     "the file to take from a zip or tar"},
    {"--isa", "scalar|avx2|avx512", CHOICE, AT(options.isa), FOR_READERS,
     "highest instruction set to use (the best)"},
    {0},
};

arguments default_arguments(void) {
    return (arguments){.options = wg_default_options(), .timeout = 30, .budget = 10, .noise = 5};
}

// NULL if the field is as it would be without the option.
static const char *spell_value(const option *known, const void *field, const void *usual) {
    switch (known->kind) {
    case FLAG:
    case ID_STYLE:
        return !*(const bool *)field ? NULL : known->kind == FLAG ? "" : "=text";
    case TEXT:
        return *(const char *const *)field ? format("=%s", *(const char *const *)field) : NULL;
    case DELIMITER:
        return *(const char *)field ? format("=%s", delimiter_name(*(const char *)field)) : NULL;
    case REAL:
    case POSITIVE:
        return *(const double *)field != *(const double *)usual
                   ? format("=%.17g", *(const double *)field)
                   : NULL;
    case SEED:
    case SIZE:
        return *(const uint64_t *)field != *(const uint64_t *)usual
                   ? format("=%" PRIu64, *(const uint64_t *)field)
                   : NULL;
    default:
        break;
    }
    int value = *(const int *)field;
    if (value == *(const int *)usual)
        return NULL;
    return format("=%s", known->kind == FORMAT   ? format_name((wg_format)value)
                         : known->kind == CHOICE ? split(known->value, '|').items[value]
                                                 : format("%d", value));
}

void spell_options(const wg_options *options, command_set command_name, strings *words) {
    const wg_options usual = wg_default_options();
    for (const option *known = known_options; known->name; known++) {
        size_t at = known->offset - AT(options);
        const char *value =
            known->commands & command_name && at < sizeof usual
                ? spell_value(known, (const char *)options + at, (const char *)&usual + at)
                : NULL;
        if (value)
            APPEND(*words, format("%s%s", known->name, value));
    }
}

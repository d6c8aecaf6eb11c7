// The command line, parsed.
#pragma once

#include "harness/support/base.h"
#include "wedge/run.h"

// Each option names the commands that take it.
typedef enum {
    FOR_BENCH = 1 << 0,
    FOR_STUDY = 1 << 1,
    FOR_TRIANGLES = 1 << 2,
    FOR_LOUVAIN = 1 << 3,
    FOR_GENERATE = 1 << 4,
    FOR_LIST = 1 << 5,
    FOR_REPORT = 1 << 6,
    FOR_CONVERT = 1 << 7,
    FOR_FETCH = 1 << 8,
    FOR_COMPARE = 1 << 9,
    FOR_DOCTOR = 1 << 10,
    FOR_PAGERANK = 1 << 11,
    FOR_SSSP = 1 << 12,
    FOR_PARTITION = 1 << 13,
    FOR_INSPECT = 1 << 14,
    FOR_RUNS = FOR_BENCH | FOR_STUDY,
    FOR_PROGRAMS = FOR_PAGERANK | FOR_SSSP,
    FOR_ANSWERS = FOR_TRIANGLES | FOR_LOUVAIN | FOR_PROGRAMS,
    FOR_READERS = FOR_RUNS | FOR_ANSWERS | FOR_CONVERT | FOR_PARTITION | FOR_INSPECT,
} command_set;

typedef struct {
    const char *command; // "" for a benchmark run
    strings words;       // all of them, for the record
    strings operands;
    strings given; // the names of the options that were given

    wg_options options; // but for `threads`, `weights` and `order`
    strings variants, kernels, datasets, inputs, threads, counters, plugins, peers, plots;
    const char *catalogue, *out, *output, *order, *truth, *truth_columns, *to;
    int repeat, scale, top, ranks, parts;
    double timeout, budget, noise;
    uint64_t order_seed;
    bool json, verify, unweighted, clustering, no_flame;
} arguments;

typedef struct {
    const char *name;
    command_set set;
    const char *operands; // as the usage line shows them
    size_t least_operands, most_operands;
    const char *summary;
    const char *example;
    int (*run)(const arguments *given);
} command;

// Ends the program on bad usage, and after printing the command's help for --help.
arguments parse_arguments(const command *chosen, int count, char **words);

// The value of an option or operand called `name`, which must be in the range.
uint64_t parse_integer(const char *name, const char *text, uint64_t least, uint64_t most);

// The place of `text` among the choices.
int parse_choice(const char *name, const char *text, strings choices);

// Takes the usual other names too, such as csv and gr.
wg_format parse_format(const char *name, const char *text);

// The command line, parsed.
#pragma once

#include "harness/plan/parameters.h"

// Each option names the commands that take it.
typedef enum {
    FOR_BENCH = 1 << 0,
    FOR_STUDY = 1 << 1,
    FOR_ANSWERS = 1 << 2,
    FOR_ORDERED = 1 << 3, // the answers of kernels that take an ordering
    FOR_GENERATE = 1 << 4,
    FOR_LIST = 1 << 5,
    FOR_REPORT = 1 << 6,
    FOR_CONVERT = 1 << 7,
    FOR_FETCH = 1 << 8,
    FOR_COMPARE = 1 << 9,
    FOR_DOCTOR = 1 << 10,
    FOR_PARTITION = 1 << 11,
    FOR_INSPECT = 1 << 12,
    FOR_HISTORY = 1 << 13,
    FOR_NEW = 1 << 14,
    FOR_RERUN = 1 << 15,
    FOR_RUNS = FOR_BENCH | FOR_STUDY,
} command_set;

typedef struct {
    const wg_kernel_descriptor *kernel; // of a one-answer command
    strings operands;
    request wanted;
    strings plugins, plots;
    const char *output, *output_format, *to, *paper;
    int scale, parts;
    int64_t seed;
    double noise;
    bool json, verify, full, strict;
} arguments;

typedef struct {
    const char *name;
    command_set set;
    const char *operands; // as the usage line shows them
    size_t least_operands, most_operands;
    const char *summary;
    const char *example;
    int (*run)(const arguments *given);
    const wg_kernel_descriptor *kernel;
} command;

typedef enum {
    FLAG,     // bool
    TEXT,     // const char *
    COUNT,    // int, 1 or more
    SEED,     // int64_t
    REAL,     // double, 0 or more
    POSITIVE, // double, above 0
    LIST,     // strings, separated by commas; the option may be repeated
    PATHS,    // strings, one each time the option is given
    SETTING,  // NAME=VALUE
} option_kind;

// The harness's own. Each parameter of a kernel is an option too.
// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): in this order its table reads best
typedef struct {
    const char *name, *value;
    option_kind kind;
    size_t offset; // in `arguments`
    command_set commands;
    const char *help;
} option;

// Ends with a NULL name.
extern const option known_options[];

arguments default_arguments(void);

// Those that the command takes as options.
parameters parameters_for(const command *chosen);

// --name
const char *flag_of(const wg_parameter *parameter);

// Ends the program on bad usage, and after printing the command's help for --help.
arguments parse_arguments(const command *chosen, int count, char **words);

// The files of --plugin and of a study, which have to be loaded before the rest can be understood.
strings find_plugins(int count, char **words);

// Whether the word is an option that takes the next word as its value.
bool takes_next_word(const char *word);

const char *title_of(const command *chosen);
const char *usage_of(const command *chosen);

// With the name of a variant of the command's kernel, it leaves out what that one does not read.
void print_help(const command *chosen, const char *variant);

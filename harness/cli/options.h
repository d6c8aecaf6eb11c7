// The table of all options.
#pragma once

#include "harness/cli/arguments.h"

typedef enum {
    FLAG,      // bool
    TEXT,      // const char *
    LIST,      // strings, separated by commas; the option may be repeated
    PATHS,     // strings, one each time the option is given
    COUNT,     // int, 1 or more
    SEED,      // uint64_t
    SIZE,      // uint64_t, in bytes
    REAL,      // double, 0 or more
    POSITIVE,  // double, above 0
    FORMAT,    // wg_format
    DELIMITER, // char
    ID_STYLE,  // bool: whether ids are text
    CHOICE,    // an enum whose names are in `value`, separated by |
} option_kind;

// The fields are in the order in which a line of the table reads best.
// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding)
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

// Appends the words that would give a command these options.
void spell_options(const wg_options *options, command_set command_name, strings *words);

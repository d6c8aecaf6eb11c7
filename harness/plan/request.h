// What a user asks for, by name. A plan is made of it.
#pragma once

#include "harness/base/base.h"
#include "wedge/run.h"

// A value for a parameter, or several to sweep.
typedef struct {
    const char *name;
    strings values;
    bool optional; // it may be given where no row has that parameter
} setting;

typedef struct {
    setting *items;
    size_t count;
} settings;

// How rows are sampled, and what is kept.
typedef struct {
    int repeat, processes;  // 0 leaves them to the budget
    double timeout, budget; // 0 for the default ones
    int64_t order_seed;     // -1 takes a new one
    bool no_flame, resume;
    const char *placement; // NULL for the default one
    strings counters;
    const char *launcher; // of MPI ranks; NULL for the build's
    const char *out;
    const char *against; // another build of the harness or of a plugin, or NULL
    strings command;     // for the record
} method;

typedef struct {
    strings variants, kernels, datasets, suites, inputs, threads, peers;
    const char *catalogue, *order, *baseline;
    int ranks, sources;
    wg_options options; // what every row starts from
    settings given;
    method how;
} request;

// What a run will measure.
#pragma once

#include "harness/plan/catalogue.h"
#include "harness/problems/problem.h"

// One row of results for each data set. The stages that are not NULL are timed, one after another.
typedef struct {
    const char *kernel, *variant; // as the row names them
    const problem *asked;         // which also decides how the file is read
    const wg_variant *reader, *builder, *solver;
    const struct peer *program; // an outside one, in place of the stages
    wg_options options;
    int ranks;            // for a solver that needs MPI
    const char *left_out; // why the row is only listed, and not run
    int kernel_threads;   // if not 0, the solver gets no more than these
    bool save_and_read;   // the built graph goes through a text file, and is read and built again
    bool cold;            // the file is dropped from the cache before each sample
    bool inspect_order;
    bool profiled; // gets a flame graph, and a trace where the kernel has one
} job;

static inline bool starts_from_file(const job *row) {
    return row->solver && row->solver->from_file;
}

// A solver that needs something outside Wedge gets a process of its own for each sample.
static inline bool is_launched(const job *row) {
    return row->solver && row->solver->needs;
}

static inline bool runs_outside(const job *row) {
    return row->program || is_launched(row);
}

typedef struct {
    job *items;
    size_t count;
} jobs;

typedef struct {
    const arguments *given;
    datasets graphs;
    jobs rows;     // those of one kernel are adjacent
    json_t *study; // what results.json says of it; NULL for a plain run
} plan;

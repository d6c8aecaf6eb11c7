// What a run will measure.
#pragma once

#include "harness/plan/catalogue.h"
#include "harness/results/answers.h"

// One row of results for each data set. The stages that are not NULL are timed, one after another.
typedef struct {
    const char *kernel, *variant;      // as the row names them
    const wg_kernel_descriptor *asked; // which also decides how the file is read
    const wg_variant *reader, *builder, *solver;
    const struct peer *program; // an outside one, in place of the stages
    wg_options options;
    settings given;              // all, with one value each; the options have those that it heeds
    strings swept;               // the names of those that differ among its rows
    const char *contest, *label; // if any were; see result_row
    size_t place;                // in the plan
    strings code;                // see result_row
    // Once the graph is loaded.
    const struct loaded_graph *input;
    const wg_result *expected;
    double timeout;                    // of one call
    int source_number;                 // from 1: which of the seeded sources it starts from
    int sources, repeat;               // a study's, for where the command line gives none
    const struct algorithm *algorithm; // takes parameters from a data set's .properties file
    const char *reference_output;      // of that, on the data set in hand; NULL if it has none
    int ranks;                         // for a solver that needs MPI
    const char *left_out;              // why the row is only listed, and not run
    int kernel_threads;                // if not 0, the solver gets no more than these
    int random_weights; // if not 0, the highest that a graph without weights is given
    strings only_on;    // data sets; none for all
    bool save_and_read; // the built graph goes through a text file, and is read and built again
    bool cold;          // the file is dropped from the cache before each sample
    bool inspect_order;
    bool is_slow;   // in a main run: it is expected to take too long for a warm-up
    bool is_bridge; // it has been measured, and takes turns again with the rows that are added
    bool profiled;  // gets a flame graph, and a trace where the kernel has one
} benchmark;

static inline bool starts_from_file(const benchmark *row) {
    return row->solver && row->solver->from_file;
}

// A solver that needs something outside Wedge gets a process of its own for each sample.
static inline bool is_launched(const benchmark *row) {
    return row->solver && row->solver->needs;
}

static inline bool runs_outside(const benchmark *row) {
    return row->program || is_launched(row);
}

static inline wg_phase last_phase(const benchmark *row) {
    return row->solver ? WG_KERNEL : row->builder ? WG_BUILD : WG_READ;
}

// Whether --sources applies to it.
static inline bool takes_sources(const benchmark *row) {
    return row->asked->has_source || row->asked->draws_sources;
}

// The field of its answer that measures quality, or NULL.
static inline const char *quality_field(const benchmark *row) {
    return row->solver || row->program ? wg_quality_of(row->asked, &row->options) : NULL;
}

typedef struct {
    benchmark *items;
    size_t count;
} benchmarks;

typedef struct {
    method how;
    datasets graphs;
    benchmarks rows; // those of one graph are adjacent, and among them those of one kernel
    datum settings;
    strings warnings;
    datum study; // missing for a plain run
    // The last graph is a main run, for the rows that did best on the others.
    bool has_main_run;
    bool has_all_variants; // of its kernels, since none was named
} plan;

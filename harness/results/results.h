// A run, from which every table and plot is made. results/README.md explains the members.
#pragma once

#include "harness/files/materials.h"
#include "harness/results/sample.h"

// What is learnt of a row outside its timed samples.
typedef struct {
    const char *flame, *no_flame, *not_simulated;
    double serial_seconds, comparisons;
    samples thread_seconds;
    strings matrix;
    datum sweeps, supersteps;
} row_details;

typedef struct {
    const char *dataset, *kernel, *name, *own_contest, *label, *digest, *quality_field;
    strings swept;
    strings code; // the digests of its plugins, or of a peer's command and programs
    int threads, source_number, sitting;
    datum parameters, given, reference_output;
    double edges;
    bool from_file, outside, first_calls_only, unfinished;
    sample pooled;
    samples rounds, processes, first_seconds, quality, seed_quality;
    row_details details;

    // The rest is not stored. First the kernel and the variant's name, with the values of the
    // parameters that were swept: those that change the answer in one, those that tune in the
    // other.
    const char *contest, *variant;
    bool ok;
    bool verified;             // it is ok, and its answer was checked
    samples total;             // all phases of each sample together
    size_t sources;            // that merge_sources made one
    size_t place;              // in the plan, while it is measured
    const struct results *run; // in a view, for comparing it with rows of other sittings
    const char *stacks_file;   // of a row that was joined from another folder
} result_row;

typedef struct {
    result_row *items;
    size_t count;
} result_rows;

typedef struct {
    const result_row **items;
    size_t count;
} row_list;

typedef struct {
    const char *name, *source, *digest, *path_digest;
    double vertices, edges, path_edges, arcs, distinct_arcs, bytes;
    datum input;
    strings remarks;
} dataset_facts;

typedef struct {
    const char *name, *baseline, *tuned, *quality;
    bool directed, stage, exact, lower_is_better;
    strings variants;
} kernel_facts;

typedef struct {
    struct {
        strings *items; // events that can be counted together
        size_t count;
    } passes;
    datum missing; // each event's reason
    bool simulated;
} counter_plan;

// One command's part in a run.
typedef struct {
    const char *started, *directory;
    strings command;
    // Not stored: of a joined run, where it came from.
    const char *folder;
    datum machine;
} sitting;

typedef struct results {
    const char *folder;
    double format;
    const char *started, *main_graph, *paired;
    strings command, warnings, bad_input;
    int looks; // at its samples, after each of which a run that took turns might have stopped
    datum machine, settings, study, reference;
    counter_plan counters;
    bool complete;
    struct {
        kernel_facts *items;
        size_t count;
    } kernels;
    struct {
        dataset_facts *items;
        size_t count;
    } datasets;
    struct {
        sitting *items;
        size_t count;
    } sittings;
    materials materials;
    result_rows rows;
    result_rows bridges;    // further measurements of rows, in other sittings
    result_rows superseded; // rows whose code has changed since
} results;

enum { RESULTS_FORMAT = 1 };

extern const shape details_shape, row_shape, dataset_shape, counter_plan_shape;

void save_results(const results *run);

// Adds it to the rows or to the bridges, in the order of the data sets and of `place`. It replaces
// the same row, whose samples are kept if it was finished.
void place_row(results *run, result_row row, bool is_bridge);

// Keeps a row that was placed, much more quickly than saving all.
void save_row(const results *run, const result_row *row, bool is_bridge);

// Ends the program if they are malformed or of a newer format.
results *load_results(const char *folder);

// The first release's runs do not say.
static inline bool is_cut_short(const results *run) {
    return run->started && !run->complete;
}

// Works out the members that are not stored.
void complete_row(result_row *row);

dataset_facts *add_dataset(results *run, const char *name, const char *source);

// Adds what another reading of the same graph found.
void merge_facts(dataset_facts *whole, dataset_facts part);

// These are blank if the run has none.
const kernel_facts *facts_of_kernel(const results *run, const char *kernel);
const dataset_facts *facts_of_dataset(const results *run, const char *dataset);

// Whether they are the same variant at the same job, in one run or in two.
bool is_same_row(const result_row *a, const result_row *b);

// The same as a text, which leaves out the data set.
const char *row_key(const result_row *row);

// That row in another run, or NULL.
const result_row *counterpart(const results *in, const result_row *row);

// Takes its variant's name or its label, with or without the kernel's.
bool row_is_called(const result_row *row, const char *name);

// It was wrong, or crashed.
bool has_failed(const result_row *row);

// The field of its answer that measures quality, or NULL.
const char *quality_field_of(const results *run, const result_row *row);

// The answer's quality for each seed that the row tried.
samples qualities_of(const result_row *row, const char *quality);

// Qualities, negated if lower ones are better.
samples merits_of(const results *run, const result_row *row, const char *quality);

// Empty if the row has no such phase.
samples phase_seconds(const result_row *row, const char *phase);

// The row's times that are as warm as the other's.
samples times_beside(const result_row *row, const result_row *other);

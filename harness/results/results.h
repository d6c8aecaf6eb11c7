// A run's folder and its results.json, from which every table and plot is made.
#pragma once

#include "harness/results/statistics.h"

enum { RESULTS_FORMAT = 1 };

typedef struct {
    json_t *json;
    const char *dataset, *kernel, *name, *status, *reason;
    // The kernel and the variant's name, with the values of the parameters that were swept: those
    // that change the answer in the first, and those that tune in the second.
    const char *contest, *variant;
    int threads;
    int source_number; // from 1 under --sources, and otherwise 0
    bool ok;
    bool verified; // it is ok, and its answer was checked
    samples total; // all phases of each sample together
} result_row;

typedef struct {
    const char *folder;
    json_t *json;
    struct {
        result_row *items;
        size_t count;
    } rows;
} results;

// Ends the program if a report written here would replace files that Wedge did not write.
void spare_other_files(const char *folder);

// Makes the folder, or with NULL a new one under results/. Refuses one that holds another run.
const char *claim_folder(const char *asked);

// Takes away what claim_folder and save_results made.
void abandon_folder(const char *folder);

void save_results(const char *folder, const json_t *json);

// Both end the program if the results are malformed or of a newer format.
results *view_results(const char *folder, json_t *json);
results *load_results(const char *folder);

const char *contest_of(const json_t *record);
const char *label_of(const json_t *record);

// The kernel's entry under "kernels", or NULL.
json_t *kernel_facts(const results *found, const char *kernel);

// Whether they are the same variant at the same job, in one run or in two.
bool is_same_row(const result_row *a, const result_row *b);

// Takes its variant's name or its label, with or without the kernel's.
bool row_is_called(const result_row *row, const char *name);

// The field of its answer that measures quality, or NULL.
const char *quality_field_of(const results *found, const result_row *row);

// The answer's quality for each seed that the row tried.
samples qualities_of(const json_t *record, const char *quality);

json_t *phase_of(const result_row *row, const char *phase);

// Empty if the row is NULL or has no such phase.
samples phase_seconds(const result_row *row, const char *phase);

// The data set's entry under "datasets", or NULL.
json_t *dataset_facts(const results *found, const char *dataset);

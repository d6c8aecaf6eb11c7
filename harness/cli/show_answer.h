// How a one-answer command prints its result.
#pragma once

#include "harness/support/json.h"
#include "wedge/variant.h"

// One JSON object, on standard output.
void print_record(const wg_variant *variant, const wg_run *run, const wg_graph *graph,
                  json_t *summary);

// The answer on `to`, and sizes and times on standard error.
void print_plainly(const wg_variant *variant, const wg_run *run, const wg_graph *graph,
                   json_t *summary, FILE *to);

// NULL if the run has none.
json_t *describe_figures(const wg_run *run);

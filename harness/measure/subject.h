// A data set loaded for one kernel, with the right answers that every sample is checked against.
#pragma once

#include "common/digest.h"
#include "harness/plan/plan.h"

typedef struct {
    const dataset *entry;
    const char *path;
    size_t number; // differs among those that are loaded together
    wg_options options;
    wg_graph graph;
    wg_digest arcs_digest, graph_digest;
    // Why no answer for this graph can be trusted, such as a count that differs from the
    // catalogue's.
    const char *doubt;
} subject;

// Reads and builds with the tuned variants, and checks them against the plain ones unless `about`
// shows that this graph has passed before. Adds the graph's sizes to `about`.
wg_status load_subject(subject *loaded, const dataset *entry, const char *path, const job *first,
                       json_t *about, wg_error *error);

// Gives a row with a source_number its source: a seeded choice among the vertices with arcs out.
void choose_source(job *row, const wg_graph *graph);

// Gives each row that has an answer what it is verified against, and compares that with the
// catalogue.
wg_status solve_subject(subject *loaded, jobs rows, wg_error *error);

uint64_t graph_bytes(const wg_graph *graph);

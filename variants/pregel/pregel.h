// The engine's entry points for variants, whose clock is already running.
#pragma once

#include "wedge/partition.h"
#include "wedge/result.h"

// The parameters of every vertex program, for a list.
extern const wg_parameter wg_checkpoint_parameter, wg_checkpoint_every_parameter;
#define WG_PROGRAM_PARAMETERS                                                                      \
    &wg_partitioner_parameter, &wg_checkpoint_parameter, &wg_checkpoint_every_parameter

wg_status wg_run_on_threads(const wg_job *job, const wg_graph *graph, wg_vertex source, wg_run *run,
                            wg_outcome *outcome);

wg_status wg_run_on_ranks(const wg_job *job, const char *path, wg_run *run, wg_graph *graph,
                          wg_outcome *outcome);

// The vertex that options.source names, or without one the first of those with most arcs out.
wg_status wg_find_source(const wg_graph *graph, const wg_options *options, wg_vertex *source,
                         wg_error *error);

// The failure of that.
wg_status wg_no_source(const wg_options *options, wg_error *error);

// A graph for threads, or a file for ranks, with where its outline goes.
typedef struct {
    const wg_graph *graph;
    const char *path;
    wg_graph *outline;
} wg_graph_or_file;

static inline wg_status wg_run_program(const wg_job *job, wg_graph_or_file input, wg_vertex source,
                                       wg_run *run, wg_outcome *outcome) {
    return input.path ? wg_run_on_ranks(job, input.path, run, input.outline, outcome)
                      : wg_run_on_threads(job, input.graph, source, run, outcome);
}

// The program's values take the place of the result's column.
wg_status wg_solve_by_program(const wg_job *job, wg_graph_or_file input, const wg_quantity *column,
                              wg_run *run, wg_result *result);

// The engine's entry points for variants, whose clock is already running.
#pragma once

#include "wedge/partition.h"
#include "wedge/pregel.h"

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

// From names on the command line to variants, and from those to a plan.
#pragma once

#include "harness/plan/plan.h"
#include "harness/plan/variants.h"

enum { MOST_THREADS = 4096 };

// Ascending.
typedef struct {
    int *items;
    size_t count;
} thread_counts;

int parse_threads(const char *text);

// Those asked for, or else 1, 2, 4, ... and all that are allowed.
thread_counts choose_threads(strings asked);

// Those that the command line names, or else `usual`, or else the catalogue's defaults.
datasets choose_datasets(const arguments *given, strings usual);

// The kernel's problem; reading, building and ordering are measured on the way to triangles.
const problem *problem_behind(const char *kernel);

// Adds the row at each thread count, or once if it is serial, behind the others of its kernel.
void add_rows(jobs *rows, job row, bool serial, thread_counts counts);

// Sets up a row whose solver needs something outside Wedge, or leaves it out if nobody asked for
// it. Returns the thread counts to run it at.
thread_counts provide_for(job *row, bool named, const arguments *given, thread_counts counts);

// Adds the programs of --peer, as far as they compete at one of the kernels; none means any.
void add_peer_rows(plan *made, thread_counts counts, strings kernels);

// The command line's options as they apply to one kernel.
wg_options kernel_options(const problem *asked, const arguments *given);

plan plan_benchmark(const arguments *given);

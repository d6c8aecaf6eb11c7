// From the names in a request to rows, and from those to a plan.
#pragma once

#include "harness/plan/parameters.h"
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

// The data sets of a suite.
strings members_of(const char *name, const request *wanted);

bool names_graphs(const request *wanted);

// Those that the request names, or else `usual`, or else the catalogue's defaults.
datasets choose_datasets(const request *wanted, strings by_default);

// A row of that kernel or stage, with nothing chosen yet.
benchmark new_benchmark(const char *kernel, const request *wanted);

// Its kernel and variant, with what tells it from their other rows.
const char *title_of_row(const benchmark *row);

// Adds the row for each value of a sweep, and at each thread count unless it is serial.
void add_rows(benchmarks *rows, benchmark row, bool serial, thread_counts counts);

// Sets up a row whose solver needs something outside Wedge, or leaves it out if nobody asked for
// it. Returns the thread counts to run it at.
thread_counts provide_for(benchmark *row, bool named, const request *wanted, thread_counts counts);

// Adds the peers of the rows' kernels, and puts the rows in order.
plan finish_plan(const request *wanted, benchmarks rows, datasets graphs, thread_counts counts);

plan plan_benchmark(const request *wanted);

// What a run will measure.
#pragma once

#include "harness/plan/catalogue.h"
#include "harness/problems/problem.h"

// One row of results for each data set. The stages that are not NULL are timed, one after another.
typedef struct {
    const char *kernel, *variant; // as the row names them
    const problem *asked;         // which also decides how the file is read
    const wg_variant *reader, *builder, *solver;
    wg_options options;
    bool profiled; // gets a flame graph, and a trace where the kernel has one
} job;

typedef struct {
    job *items;
    size_t count;
} jobs;

typedef struct {
    const arguments *given;
    datasets graphs;
    jobs rows; // those of one kernel are adjacent
} plan;

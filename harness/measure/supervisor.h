// The process that holds a data set's graphs, and measures their rows in rounds. Each round gives
// the rows that are due a turn, kernel by kernel and in a shuffled order, so that a slow minute on
// the machine is shared by all of them.
#pragma once

#include "common/random.h"
#include "harness/measure/turns.h"

typedef struct {
    benchmarks rows;
    bool *settled; // for each row: it is finished
    const dataset *entry;
    dataset_facts *about;
    sampling how;
    wg_random shuffle;
} dataset_run;

// Each has one of these. The supervisor waits for a reply, so that its parent is idle while a clock
// runs.
typedef struct {
    int first, end;      // the rows that are lost if it dies now
    dataset_facts about; // once a graph is loaded
    const char *failure; // if those rows' graph cannot be
    int exit_status;
    result_row row; // now and then
    int index;
    bool finished;
    datum stacks;
    datum reference; // between kernels, the times of that job
} supervisor_report;

extern const shape report_shape;

// Measures some of the rows that are not settled. After an interrupt it sends those that have
// samples, and ends.
process_main supervise; // its context is a dataset_run

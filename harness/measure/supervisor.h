// The process that holds a data set's graphs, and forks a worker for each turn of a row.
#pragma once

#include "harness/measure/rounds.h"

typedef struct {
    jobs rows;
    bool *settled; // for each row: it is finished, or has no part in this data set
    const dataset *entry;
    const char *path;
    json_t *about; // the data set's entry in the results
    sampling how;
    wg_random shuffle;
} session;

// Measures some of the rows that are not settled. Beside the messages of measure_in_rounds it sends
//
//   {"first": i, "end": j}       the rows that are lost if it dies now
//   {"about": facts}             once a graph is loaded
//   {"failure": text, "exit": n} if those rows' graph cannot be
worker_main supervise; // its context is a session

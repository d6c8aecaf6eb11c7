// Measures competing rows in rounds. Each round takes one sample of every unfinished row, in a
// shuffled order, so that a slow minute on the machine is shared by all of them.
#pragma once

#include "common/random.h"
#include "harness/measure/subject.h"
#include "harness/support/worker.h"

enum { USUAL_TIMEOUT = 30 };

typedef struct {
    method asked;
    double row_budget; // seconds after which a row stops being steadied
    json_t *counters;  // from plan_counters
    wg_random shuffle;
    const char *place; // for the progress line
} sampling;

// Sends {"row": record, "index": first_index + i, "stacks": ...} as each row is finished. After an
// interrupt it sends the rows that have samples, and returns.
void measure_in_rounds(jobs rows, size_t first_index, const subject *input, sampling *how,
                       channel parent);

// Measures rows in rounds. Each round gives every unfinished row a turn, kernel by kernel and in a
// shuffled order, so that a slow minute on the machine is shared by all of them.
#pragma once

#include "common/random.h"
#include "harness/measure/turns.h"

typedef struct {
    contender *items;
    size_t count;
} contenders;

// Sends {"row": record, "index": i, "finished": bool, "stacks": ...} now and then for each row, and
// {"reference": times} between kernels. It waits for a reply to each, so that the parent is idle
// while a clock runs. After an interrupt it sends the rows that have samples, and returns.
void measure_in_rounds(contenders rows, const sampling *how, wg_random *shuffle, channel parent);

// Counts from Valgrind's model of a processor, which are the same from run to run. The harness
// starts itself again under Callgrind with the same command line, makes the same plan there, and
// runs one of its rows on one thread.
#pragma once

#include "harness/measure/serve.h"

// Notes in a plan of counters that they are "simulated", or why those are "missing".
void plan_simulation(json_t *made);

// Returns a reply like a worker's, with only counters. A failure is noted in the record.
json_t *simulate(const assignment *work, strings command, size_t graph_index, size_t row_index,
                 json_t *record);

// In a process that `simulate` started, runs the row and ends the program. Otherwise it returns.
void serve_simulation(const plan *chosen);

// Counts from Valgrind's model of a processor, which are the same from run to run. The harness
// starts itself again under Callgrind with the same command line, makes the same plan there, and
// runs one of its rows on one thread.
#pragma once

#include "harness/measure/loaded_graph.h"

// Notes that the counters are simulated, or why those are missing.
void plan_simulation(counter_plan *made);

// Returns a sample that has only counters. A failure is noted in the details.
sample simulate(const benchmark *task, strings command, size_t graph_index, row_details *details);

// In a process that `simulate` started, runs the row and ends the program. Otherwise it returns.
void serve_simulation(const plan *chosen);

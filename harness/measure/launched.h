// Takes a sample of a variant that needs something outside Wedge, by running `harness KERNEL FILE`
// for it, through mpirun if it needs MPI.
#pragma once

#include "harness/measure/subject.h"

// Returns a reply like a worker's.
json_t *sample_launched(const job *task, const subject *input, double timeout);

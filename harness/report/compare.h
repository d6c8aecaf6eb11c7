// Compares two runs row by row.
#pragma once

#include "harness/results/results.h"

// Writes and prints the comparison, and returns whether the newer run is worse. `noise` is the
// share by which a time may change. With a NULL folder, it goes into the newer run's.
bool compare_runs(const results *old, const results *new, double noise, const char *folder);

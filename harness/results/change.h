// How much slower a row is in one run than in another, and how sure that is.
#pragma once

#include "harness/results/results.h"

typedef struct {
    estimate ratio; // new over old; without an interval if it cannot be told
    double least;   // the low end of that, less what the machine may have drifted
    double most;    // the high end, likewise
} change;

// Both rows must be ok. `chance` is that of each end being beyond the truth.
change measure_change(const results *old, const result_row *before, const results *new,
                      const result_row *after, double chance);

// The reference job's time on the data set, new over old, in the part of it that changed most. NaN
// if a run lacks it, or if the runs took turns.
double measure_drift(const results *old, const results *new, const char *dataset);

// Whether the runs took turns, so that their samples come in pairs.
bool are_paired(const results *old, const results *new);

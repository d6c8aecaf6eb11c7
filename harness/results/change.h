// How much slower a row is in one run than in another, and how sure that is.
#pragma once

#include "harness/results/results.h"

// Builds that take turns are judged after this many pairs, and then after twice as many each time.
// Both start afresh after each look.
enum { FIRST_LOOK = 12 };

// Two runs, and the terms on which their rows are compared.
typedef struct {
    const results *old, *new;
    double noise;  // the share by which a time may change
    double chance; // of one end of one row's interval being beyond the truth
    // Of runs that did not take turns, by kind of row: what each run's rounds lost to the machine,
    // and the standard errors of the changes.
    datum excesses[2], errors;
} comparison;

// The 5% chance of a false alarm is divided among that many tests (Bonferroni).
comparison new_comparison(const results *old, const results *new, double noise, size_t tests);

typedef struct {
    estimate ratio;                       // new over old; without an interval if it cannot be told
    double seconds_before, seconds_after; // whose ratio that is
    // The rest are logarithms. Half the interval; the same with what else differs between two runs;
    // and the part of the change that may be the machine's.
    double margin, wide_margin, drift;
} change;

// Whether three in four of the builds' starts each show the change to lie beyond `band`, which is
// negative for a gain. One start can be slower throughout, for where its graph came to lie.
bool recurs(const comparison *terms, const result_row *before, const result_row *after,
            double band);

// Both rows must be ok.
change measure_change(const comparison *terms, const result_row *before, const result_row *after);

// The reference job's time beside the new run's row, new over old, in the part of it that changed
// most. NaN if a run lacks it.
double measure_drift(const results *old, const results *new, const result_row *row);

// Whether the runs took turns, so that their samples come in pairs.
bool are_paired(const results *old, const results *new);

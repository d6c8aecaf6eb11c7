// Student's t-test, for the decisions that need odds far out in a tail, where a bootstrap of a few
// processes has nothing to draw from.
#pragma once

#include "harness/results/statistics.h"

// A mean, or a difference of means.
typedef struct {
    double value, error; // the standard error
    double freedom;      // its degrees
} statistic;

// What Student's t exceeds with that chance.
double student_quantile(double chance, double freedom);

// Leaves out those shares of the lowest and highest values (Yuen, 1974), so that a stall does not
// count. The error is NaN for fewer than two values.
statistic trimmed_mean(samples values, double low_share, double high_share);

// a - b, for independent ones (Welch, 1947).
statistic difference_of(statistic a, statistic b);

// How far the true value may be from the measured one on a given side, but for that chance.
double margin_of(statistic measured, double chance);

// Student's t-test.
#pragma once

#include "harness/results/statistics.h"

// What Student's t exceeds with that chance.
double student_quantile(double chance, double freedom);

// Leaves out those shares of the lowest and highest values (Yuen, 1974), so that a stall does not
// count. The error is NaN for fewer than two values.
statistic trimmed_mean(samples values, double low_share, double high_share);

// a + b and a - b, for independent ones (Welch, 1947).
statistic add_statistics(statistic a, statistic b);
statistic difference_of(statistic a, statistic b);

// How far the true value may be from the measured one on a given side, but for that chance.
double margin_of(statistic measured, double chance);

// Of a measure of loss, such as the logarithm of a time's growth.
typedef enum { WORSE, BETTER, ALIKE, UNDECIDED } finding;

// It is worse or better if its interval leaves out 0 and the value lies beyond ±`band`, and alike
// if the interval lies within that.
finding decide(double value, double margin, double band);

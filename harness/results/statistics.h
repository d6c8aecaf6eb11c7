// Times and their ratios, with intervals. The unit of evidence is a round, and all the work is done
// on logarithms, where a ratio is a difference. docs/measuring.md explains the method.
#pragma once

#include "harness/base/datum.h"

// With fewer there is no interval and no verdict.
enum { LEAST_ROUNDS = 5 };

typedef struct {
    double *items;
    size_t count;
    // For each item the round that it was taken in, never falling. If it is NULL, each counts as a
    // round of its own, which no other list shares.
    const double *rounds;
} samples;

// `low` and `high` are NaN where there are too few rounds.
typedef struct {
    double value, low, high;
} estimate;

typedef struct {
    estimate *items;
    size_t count;
} estimates;

// A mean, or a difference of means.
typedef struct {
    double value, error; // the standard error
    double freedom;      // its degrees
} statistic;

// The numbers in a list.
samples samples_of(datum list);
samples sorted_samples(samples values);

// NaN of none.
double median(samples values);
double mean(samples values);

// One item for each round.
samples round_medians(samples values);

// The logarithms of those that are above 0.
samples round_logarithms(samples values);

// a + factor · b, in each round that both have. If one of them has no rounds, item by item.
samples add_by_round(samples a, samples b, double factor);

// The logarithm of `over` divided by `under`. If they took turns, it is from the ratio within each
// round, which cancels most of what the machine did. The error is NaN with too few rounds.
statistic log_ratio(samples over, samples under);

estimate around(double logarithm, double margin);

// These give 95% intervals for the value over many runs.
estimate for_the_long_run(statistic measured); // of a logarithm
estimate estimate_median(samples values);
estimate estimate_speedup(samples before, samples after);

// Of ratios that were measured apart from each other. The interval is that of the measuring, and
// says nothing of other graphs.
estimate geometric_mean(estimates ratios);

// Whether the interval lies wholly on one side of 1.
bool is_clear(estimate ratio);

// Whether the time is known well enough that more rounds would add little.
bool is_steady(samples values);

// How far its further end lies from the value, as a share of that.
double spread_of(estimate measured);

// Samples more than three interquartile ranges outside the quartiles.
size_t count_outliers(samples values);

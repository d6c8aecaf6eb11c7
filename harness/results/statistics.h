// Medians, and 95% intervals by the percentile bootstrap. Resampling is seeded, so the same samples
// give the same report.
#pragma once

#include "harness/support/json.h"

// With fewer samples there is no interval and no verdict.
enum { LEAST_SAMPLES = 5 };

typedef struct {
    double *items;
    size_t count;
} samples;

// `low` and `high` are NaN where there are too few samples.
typedef struct {
    double value, low, high;
} estimate;

// The numbers in a JSON array.
samples samples_of(const json_t *array);
samples sorted_samples(samples values);

// NaN of none.
double median(samples values);

estimate estimate_median(samples values);

// The sum of the medians of `before` over that of `after`: a speedup, for times. The lists were
// measured apart from each other; an empty one counts as 0.
estimate estimate_speedup_of_sums(const samples *before, const samples *after, size_t count);
estimate estimate_speedup(samples before, samples after);

// Whether the interval lies wholly on one side of 1.
bool is_clear(estimate ratio);

// Whether the median is known well enough that more samples would add little.
bool is_steady(samples values);

// Samples more than three interquartile ranges outside the quartiles.
size_t count_outliers(samples values);

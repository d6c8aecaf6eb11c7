#include "harness/results/statistics.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/random.h"
#include "common/sort/sort.h"

enum {
    RESAMPLES = 2000, // puts 50 in each tail
    // A row is not steady before the first count, since a few samples can agree by chance, and is
    // always steady at the second.
    STEADY_FROM = 10,
    MOST_SAMPLES = 100,
};

// The interval's half width, as a share of the median, at which a row is steady.
static const double STEADY_WIDTH = 0.01;

samples samples_of(const json_t *array) {
    samples values = {0};
    size_t index;
    json_t *item;
    json_array_foreach (array, index, item)
        if (json_is_number(item))
            APPEND(values, json_number_value(item));
    return values;
}

samples sorted_samples(samples values) {
    samples copy = {allocate(values.count, sizeof(double)), values.count};
    if (values.count)
        memcpy(copy.items, values.items, values.count * sizeof(double));
    qsort(copy.items, copy.count, sizeof(double), wg_compare_doubles);
    return copy;
}

static double quantile(samples sorted, double share) {
    double place = share * (double)(sorted.count - 1);
    double below = sorted.items[(size_t)floor(place)];
    return below + (sorted.items[(size_t)ceil(place)] - below) * (place - floor(place));
}

double median(samples values) {
    return values.count ? quantile(sorted_samples(values), 0.5) : NAN;
}

// Counting how often each sample is drawn finds the median without a sort.
static double resampled_median(samples sorted, size_t *draws, wg_random *random) {
    memset(draws, 0, sorted.count * sizeof *draws);
    for (size_t i = 0; i < sorted.count; i++)
        draws[(size_t)(wg_random_unit(random) * (double)sorted.count)]++;
    size_t at = 0;
    size_t passed = draws[0];
    while (passed <= (sorted.count - 1) / 2)
        passed += draws[++at];
    double lower = sorted.items[at];
    while (passed <= sorted.count / 2)
        passed += draws[++at];
    return (lower + sorted.items[at]) / 2;
}

// Fills `sums` with resampled sums of the lists' medians, and returns the observed sum.
static double resample_sums(const samples *lists, size_t count, wg_random *random, double *sums,
                            bool *enough) {
    double observed = 0;
    memset(sums, 0, RESAMPLES * sizeof *sums);
    for (const samples *list = lists; list < lists + count; list++) {
        if (list->count == 0)
            continue;
        samples sorted = sorted_samples(*list);
        size_t *draws = allocate(sorted.count, sizeof *draws);
        observed += quantile(sorted, 0.5);
        *enough &= sorted.count >= LEAST_SAMPLES;
        for (size_t i = 0; *enough && i < RESAMPLES; i++)
            sums[i] += resampled_median(sorted, draws, random);
    }
    return observed > 0 ? observed : NAN;
}

static estimate with_interval(double value, double *resampled, bool enough) {
    if (!enough || isnan(value))
        return (estimate){value, NAN, NAN};
    qsort(resampled, RESAMPLES, sizeof *resampled, wg_compare_doubles);
    samples sorted = {resampled, RESAMPLES};
    return (estimate){value, quantile(sorted, 0.025), quantile(sorted, 0.975)};
}

estimate estimate_median(samples values) {
    double medians[RESAMPLES];
    bool enough = true;
    double value = resample_sums(&values, 1, &(wg_random){1}, medians, &enough);
    return with_interval(value, medians, enough);
}

estimate estimate_speedup_of_sums(const samples *before, const samples *after, size_t count) {
    double ratios[RESAMPLES];
    double divisors[RESAMPLES];
    wg_random random = {1};
    bool enough = true;
    double value = resample_sums(before, count, &random, ratios, &enough);
    value /= resample_sums(after, count, &random, divisors, &enough);
    for (size_t i = 0; i < RESAMPLES; i++)
        ratios[i] /= divisors[i];
    return with_interval(value, ratios, enough);
}

estimate estimate_speedup(samples before, samples after) {
    return estimate_speedup_of_sums(&before, &after, 1);
}

bool is_clear(estimate ratio) {
    return ratio.low > 1 || ratio.high < 1;
}

bool is_steady(samples values) {
    if (values.count < STEADY_FROM)
        return false;
    estimate time = estimate_median(values);
    return values.count >= MOST_SAMPLES || time.high - time.low <= 2 * STEADY_WIDTH * time.value;
}

size_t count_outliers(samples values) {
    if (values.count < LEAST_SAMPLES)
        return 0;
    samples sorted = sorted_samples(values);
    double low = quantile(sorted, 0.25);
    double high = quantile(sorted, 0.75);
    size_t count = 0;
    EACH (value, values)
        count += *value < low - 3 * (high - low) || *value > high + 3 * (high - low);
    return count;
}

#include "harness/results/statistics.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/sort/sort.h"
#include "harness/results/student.h"

// The share of the rounds that is left out at each end, so that a stall does not count.
static const double TRIMMED = 0.2;

// Of each end of a 95% interval being beyond the truth.
static const double DEFAULT_CHANCE = 0.025;

samples samples_of(datum list) {
    samples values = {0};
    EACH (item, list)
        if (isfinite(number_of(*item)))
            APPEND(values, number_of(*item));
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

double mean(samples values) {
    double sum = 0;
    EACH (value, values)
        sum += *value;
    return sum / (double)values.count;
}

samples round_medians(samples values) {
    if (!values.rounds)
        return values;
    samples medians = {0};
    numbers rounds = {0};
    for (size_t first = 0, end = 0; first < values.count; first = end) {
        while (end < values.count && values.rounds[end] == values.rounds[first])
            end++;
        APPEND(medians, median((samples){values.items + first, end - first}));
        APPEND(rounds, values.rounds[first]);
    }
    medians.rounds = rounds.items;
    return medians;
}

samples round_logarithms(samples values) {
    samples medians = round_medians(values);
    samples logs = {0};
    numbers rounds = {0};
    for (size_t i = 0; i < medians.count; i++) {
        if (medians.items[i] > 0)
            APPEND(logs, log(medians.items[i]));
        if (medians.items[i] > 0 && medians.rounds)
            APPEND(rounds, medians.rounds[i]);
    }
    logs.rounds = rounds.items;
    return logs;
}

samples add_by_round(samples a, samples b, double factor) {
    a = round_medians(a);
    b = round_medians(b);
    samples sums = {0};
    numbers rounds = {0};
    for (size_t i = 0, j = 0; i < a.count && j < b.count;) {
        double ahead = a.rounds && b.rounds ? a.rounds[i] - b.rounds[j] : 0;
        if (ahead == 0)
            APPEND(sums, a.items[i] + factor * b.items[j]);
        if (ahead == 0 && a.rounds && b.rounds)
            APPEND(rounds, a.rounds[i]);
        i += ahead <= 0;
        j += ahead >= 0;
    }
    sums.rounds = rounds.items;
    return sums;
}

static statistic centre_of(samples logs) {
    return logs.count < LEAST_ROUNDS ? (statistic){median(logs), NAN, 1}
                                     : trimmed_mean(logs, TRIMMED, TRIMMED);
}

statistic log_ratio(samples over, samples under) {
    over = round_logarithms(over);
    under = round_logarithms(under);
    samples pairs = add_by_round(over, under, -1);
    return pairs.rounds && pairs.count >= LEAST_ROUNDS
               ? centre_of(pairs)
               : difference_of(centre_of(over), centre_of(under));
}

estimate around(double logarithm, double margin) {
    return (estimate){exp(logarithm), exp(logarithm - margin), exp(logarithm + margin)};
}

// What stays the same through a run, and not from one to the next, is in no round's scatter: where
// the graph lies in memory, and what else the host has on those cores. tools/calibrate.py shows
// whether this much allows for it.
estimate for_the_long_run(statistic measured) {
    static const double BETWEEN_RUNS = 0.03;
    double margin = hypot(margin_of(measured, DEFAULT_CHANCE), BETWEEN_RUNS);
    return around(measured.value, margin);
}

// A time drifts with the machine, which a ratio cancels. So its interval also takes in the middle
// 70% of the rounds.
estimate estimate_median(samples values) {
    static const double OUTSIDE = 0.15;
    statistic centre = centre_of(round_logarithms(values));
    centre.value = log(median(values));
    estimate time = for_the_long_run(centre);
    if (isnan(time.low))
        return (estimate){median(values), NAN, NAN};
    samples rounds = sorted_samples(round_medians(values));
    return (estimate){median(values), fmin(time.low, quantile(rounds, OUTSIDE)),
                      fmax(time.high, quantile(rounds, 1 - OUTSIDE))};
}

estimate estimate_speedup(samples before, samples after) {
    return for_the_long_run(log_ratio(before, after));
}

bool is_steady(samples values) {
    enum { STEADY_FROM = 10 }; // rounds; fewer can agree by chance
    static const double STEADY_MARGIN = 0.01;
    samples logs = round_logarithms(values);
    return logs.count >= STEADY_FROM && margin_of(centre_of(logs), DEFAULT_CHANCE) <= STEADY_MARGIN;
}

// Independent errors add in squares.
estimate geometric_mean(estimates ratios) {
    double sum = 0;
    double below = 0;
    double above = 0;
    EACH (ratio, ratios) {
        sum += log(ratio->value);
        below += pow(log(ratio->value / ratio->low), 2);
        above += pow(log(ratio->high / ratio->value), 2);
    }
    double count = (double)ratios.count;
    return (estimate){exp(sum / count), exp((sum - sqrt(below)) / count),
                      exp((sum + sqrt(above)) / count)};
}

bool is_clear(estimate ratio) {
    return ratio.low > 1 || ratio.high < 1;
}

double spread_of(estimate measured) {
    return fmax(measured.high - measured.value, measured.value - measured.low) / measured.value;
}

size_t count_outliers(samples values) {
    if (values.count < LEAST_ROUNDS)
        return 0;
    samples sorted = sorted_samples(values);
    double low = quantile(sorted, 0.25);
    double high = quantile(sorted, 0.75);
    size_t count = 0;
    EACH (value, values)
        count += *value < low - 3 * (high - low) || *value > high + 3 * (high - low);
    return count;
}

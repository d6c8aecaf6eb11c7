// Most of this is for two runs that did not take turns, and so have no pairs.
#include "harness/results/change.h"

#include <math.h>

#include "harness/results/speedup.h"
#include "harness/results/student.h"

// Of finding a change, either way, in code that has none.
static const double FALSE_ALARM = 0.05;

// The standard error of a row's change between two runs that neither its rounds nor the reference
// job show.
static const double UNSEEN_ERROR = 0.02;

// For rows on one thread, and on more.
static const char *const reference_parts[2][2] = {{"compute", "memory"},
                                                  {"parallel_compute", "parallel_memory"}};

// A neighbour on the host slows a graph kernel up to this many times as much as the reference job.
static const double SENSITIVITY = 1.5;

// Other work on the machine only ever slows a round, so the slowest are left out.
static statistic level_of(samples logs, double slowest) {
    enum { LEAST_KEPT = 3 };
    return logs.count < LEAST_ROUNDS
               ? (statistic){median(logs), NAN, 1}
               : trimmed_mean(logs, 0, fmin(slowest, 1 - (LEAST_KEPT - 0.5) / (double)logs.count));
}

static double reference_level(const results *run, const char *key, const char *part) {
    static const double SLOWEST = 0.7;
    samples times = samples_of(member(member(run->reference, key), part));
    return level_of(round_logarithms(times), SLOWEST).value;
}

static double drift_in(const results *old, const result_row *before, const results *new,
                       const result_row *after, const char *part) {
    return reference_level(new, reference_key(after->dataset, after->sitting), part) -
           reference_level(old, reference_key(before->dataset, before->sitting), part);
}

bool are_paired(const results *old, const results *new) {
    return same(old->paired, new->paired);
}

double measure_drift(const results *old, const results *new, const result_row *row) {
    const result_row *before = counterpart(old, row);
    double largest = NAN;
    for (size_t i = 0; before && i < 4; i++) {
        double drift = drift_in(old, before, new, row, reference_parts[i / 2][i % 2]);
        largest = fabs(largest) > fabs(drift) ? largest : drift;
    }
    return exp(largest);
}

static const char *kind_of(const result_row *row) {
    return format("%s %d %d", row->dataset, row->threads > 1, row->sitting);
}

// By kind of row and by round: how far each row was there above its own quickest round.
static datum find_excesses(const results *run) {
    datum all = {0};
    EACH (row, run->rows) {
        samples logs = round_logarithms(row->total);
        samples sorted = sorted_samples(logs);
        for (size_t i = 0; row->ok && logs.rounds && i < logs.count; i++)
            push(child(child(&all, kind_of(row)), format("%g", logs.rounds[i])),
                 as_real(logs.items[i] - sorted.items[0]));
    }
    return all;
}

// What slowed most rows of a round was the machine, and is taken off.
static statistic quiet_level(const result_row *row, datum excesses) {
    enum { LEAST_ROWS = 3 };
    static const double SLOWEST = 0.3;
    samples logs = round_logarithms(row->total);
    datum rounds = member(excesses, kind_of(row));
    for (size_t i = 0; logs.rounds && i < logs.count; i++) {
        samples all = samples_of(member(rounds, format("%g", logs.rounds[i])));
        logs.items[i] -= all.count >= LEAST_ROWS ? median(all) : 0;
    }
    return level_of(logs, SLOWEST);
}

static statistic difference_between(const comparison *terms, const result_row *before,
                                    const result_row *after) {
    return difference_of(quiet_level(after, terms->excesses[1]),
                         quiet_level(before, terms->excesses[0]));
}

comparison new_comparison(const results *old, const results *new, double noise, size_t tests) {
    comparison terms = {old, new, noise, FALSE_ALARM / 2 / (double)tests};
    if (are_paired(old, new))
        return terms;
    terms.excesses[0] = find_excesses(old);
    terms.excesses[1] = find_excesses(new);
    EACH (row, new->rows) {
        const result_row *before = counterpart(old, row);
        if (row->ok && before && before->ok)
            push(child(&terms.errors, kind_of(row)),
                 as_real(difference_between(&terms, before, row).error));
    }
    return terms;
}

// A few rounds say little of how much a row varies, and that doubt would widen its interval many
// times over. Like rows of the same runs say more, and count as further rounds (Smyth, 2004). They
// never make a row out to be steadier than it was.
static statistic moderate(statistic own, samples errors) {
    static const double MOST_FREEDOM = 10;
    if (isnan(own.error) || errors.count == 0)
        return own;
    double lent = fmin((double)errors.count - 1, MOST_FREEDOM);
    double squares = own.freedom * pow(own.error, 2) + lent * pow(median(errors), 2);
    return (statistic){own.value, fmax(own.error, sqrt(squares / (own.freedom + lent))),
                       own.freedom + lent};
}

bool recurs(const comparison *terms, const result_row *before, const result_row *after,
            double band) {
    samples pairs =
        add_by_round(round_logarithms(after->total), round_logarithms(before->total), -1);
    if (!are_paired(terms->old, terms->new) || terms->new->looks < 2 || !pairs.rounds)
        return true;
    size_t starts = 0;
    size_t showing = 0;
    for (size_t first = 0, end = 0; first < pairs.count; first = end, starts++) {
        double next_look =
            FIRST_LOOK * exp2(ceil(log2(fmax((pairs.rounds[first] + 1) / FIRST_LOOK, 1))));
        for (end++; end < pairs.count && pairs.rounds[end] < next_look;)
            end++;
        showing += median((samples){pairs.items + first, end - first}) / band > 1;
    }
    return 4 * showing >= 3 * starts;
}

change measure_change(const comparison *terms, const result_row *before, const result_row *after) {
    bool paired = are_paired(terms->old, terms->new);
    statistic found = paired ? log_ratio(after->total, before->total)
                             : moderate(difference_between(terms, before, after),
                                        samples_of(member(terms->errors, kind_of(after))));
    double drift = 0;
    for (size_t i = 0; i < COUNT_OF(*reference_parts) && !paired; i++) {
        double part = SENSITIVITY * drift_in(terms->old, before, terms->new, after,
                                             reference_parts[after->threads > 1][i]);
        drift = found.value > 0 ? fmax(drift, part) : fmin(drift, part);
    }
    double level = sqrt(median(before->total) * median(after->total));
    double margin = margin_of(found, terms->chance);
    found.error = hypot(found.error, paired ? 0 : UNSEEN_ERROR);
    return (change){around(found.value, margin),     level * exp(-found.value / 2),
                    level * exp(found.value / 2),    margin,
                    margin_of(found, terms->chance), drift};
}

#include "harness/results/verdict.h"

#include <math.h>

#include "harness/results/quality.h"
#include "harness/results/settings.h"

const char *const verdict_names[] = {"slower",    "faster", "same",   "inconclusive",
                                     "different", "failed", "missing"};

// A sum that is taken in another order differs in its last digits.
static bool is_rounding_of(datum a, datum b) {
    static const double ROUNDING = 1e-12;
    return fabs(number_of(a) - number_of(b)) <= ROUNDING * fabs(number_of(a));
}

// Rounding may swap two vertices of a list by score, so only the scores of those count.
static bool is_equal_but_for_rounding(datum a, datum b) {
    if (a.type == IS_REAL || b.type == IS_REAL)
        return is_rounding_of(a, b);
    if (a.type != IS_LIST || b.type != IS_LIST || a.count != b.count)
        return is_equal(a, b);
    for (size_t i = 0; i < a.count; i++) {
        EACH (part, a.items[i])
            if ((part->type == IS_REAL || part->type == IS_WHOLE) &&
                !is_rounding_of(*part, member(b.items[i], part->name)))
                return false;
    }
    return true;
}

// Where the kernel has more than one right answer, only a number that moved far is a change.
static bool is_same_answer(const result_row *old, const result_row *new, bool exact) {
    static const double NEAR = 1e-3;
    EACH (before, old->pooled.answer) {
        datum after = member(new->pooled.answer, before->name);
        bool near = before->type != IS_REAL ||
                    fabs(number_of(after) - before->real) <= NEAR * fabs(before->real);
        if (after.type && !(exact ? is_equal_but_for_rounding(*before, after) : near))
            return false;
    }
    return true;
}

static const char *change_in_answer(const comparison *terms, const result_row *old,
                                    const result_row *new) {
    // Threads that race give another quality each time, even for the same seeds.
    static const double RACING = 0.005;
    const char *quality = quality_field_of(terms->new, new);
    if (!quality)
        return is_same_answer(old, new, facts_of_kernel(terms->new, new->kernel)->exact)
                   ? NULL
                   : "its answer changed";
    samples before = merits_of(terms->old, old, quality);
    samples after = merits_of(terms->new, new, quality);
    if (mean(before) - mean(after) < RACING || judge_quality(after, before, terms->chance) != WORSE)
        return NULL;
    double was = mean(qualities_of(old, quality));
    double is = mean(qualities_of(new, quality));
    return format("its %s %s from %.4f to %.4f", quality, is < was ? "fell" : "rose", was, is);
}

static double simulated_instructions(const result_row *row) {
    double sum = 0;
    EACH (phase, row->pooled.phases)
        sum += number_at(phase->counters, "simulated::instructions");
    return sum;
}

static judgement with(judgement own, verdict_kind verdict, const char *reason, bool is_regression) {
    own.verdict = verdict;
    own.reason = reason;
    own.is_regression = is_regression;
    return own;
}

static judgement judge_times(const comparison *terms, judgement own) {
    own.found = measure_change(terms, own.before, own.after);
    own.instructions = simulated_instructions(own.after) / simulated_instructions(own.before);
    change found = own.found;
    double band = log1p(terms->noise);
    double value = log(found.ratio.value);
    own.detectable =
        isnan(found.margin) ? NAN : expm1(fmax(found.wide_margin, band) + fmax(found.drift, 0));
    finding plain = decide(value, found.margin, band);
    finding net = decide(value - found.drift, found.wide_margin, band);
    if (net <= BETTER && !recurs(terms, own.before, own.after, copysign(band, value)))
        plain = UNDECIDED;
    const char *other_answer = change_in_answer(terms, own.before, own.after);
    if (other_answer)
        return with(own, VERDICT_FAILED, other_answer, true);
    if (plain == WORSE && net == WORSE)
        return with(own, VERDICT_SLOWER, "slower", true);
    if (own.instructions > 1 + terms->noise && !(found.ratio.high < 1))
        return with(own, VERDICT_SLOWER, "more instructions", true);
    if (plain == BETTER && net == BETTER)
        return with(own, VERDICT_FASTER, "faster", false);
    if (plain == ALIKE)
        return with(own, VERDICT_SAME, "same: within the noise band", false);
    return with(own, VERDICT_INCONCLUSIVE,
                isnan(found.margin)  ? "inconclusive: cannot tell from so few samples"
                : plain == UNDECIDED ? "inconclusive: no clear difference"
                                     : "inconclusive: cannot tell it from the machine's drift",
                false);
}

static bool was_tried(const result_row *row) {
    return row && row->pooled.status != ROW_SKIPPED;
}

judgement judge_row(const comparison *terms, const result_row *before, const result_row *after) {
    judgement own = {before, after, .detectable = NAN, .instructions = NAN,
                     .found = {{NAN, NAN, NAN},
                               before ? median(before->total) : NAN,
                               after ? median(after->total) : NAN}};
    if (!before || !after)
        return with(own, VERDICT_MISSING,
                    before ? "missing: only in the old run" : "missing: only in the new run",
                    false);
    const char *differences = differences_between(terms->old, before, terms->new, after);
    if (differences)
        return with(own, VERDICT_DIFFERENT, format("not compared: %s", differences), false);
    if (before->ok && after->ok)
        return judge_times(terms, own);
    row_status now = after->pooled.status;
    row_status then = before->pooled.status;
    return with(own,
                !was_tried(after) || (after->ok && !was_tried(before)) ? VERDICT_MISSING
                                                                       : VERDICT_FAILED,
                format("%s, was %s", status_names[now], status_names[then]),
                (before->ok && was_tried(after)) || (has_failed(after) && now != then));
}

judgements judge_rows(const comparison *terms) {
    judgements all = {0};
    EACH (row, terms->new->rows)
        if (was_tried(row) || was_tried(counterpart(terms->old, row)))
            APPEND(all, judge_row(terms, counterpart(terms->old, row), row));
    EACH (row, terms->old->rows)
        if (was_tried(row) && !counterpart(terms->new, row))
            APPEND(all, judge_row(terms, row, NULL));
    return all;
}

size_t count_timed_pairs(const results *old, const results *new) {
    size_t count = 0;
    EACH (row, new->rows)
        count += row->ok && counterpart(old, row) && counterpart(old, row)->ok;
    return count ? count : 1;
}

#include "harness/report/ranking.h"

#include <math.h>
#include <stdlib.h>

#include "harness/support/units.h"

// Quality is low if it falls short of the best by more than both of these. Sound variants, and one
// variant's seeds, differ by less.
static const double QUALITY_SHARE = 0.03, QUALITY_GAP = 0.01;

double quality_of(const contest *match, const result_row *row) {
    return match->quality ? number_at(json_object_get(row->json, "answer"), match->quality) : NAN;
}

bool falls_short(double quality, double best) {
    return best - quality > QUALITY_GAP && best - quality > QUALITY_SHARE * fabs(best);
}

bool has_low_quality(const contest *match, const result_row *row) {
    return falls_short(quality_of(match, row), match->best_quality);
}

const result_row *row_at(const contest *match, const char *variant, int threads) {
    EACH (row, match->all)
        if ((*row)->ok && (*row)->threads == threads && same((*row)->variant, variant))
            return *row;
    return NULL;
}

static bool stands_for_variant(const contest *match, const result_row *row) {
    EACH (other, match->all)
        if (same((*other)->variant, row->variant) &&
            (same((*other)->status, "wrong") || ((*other)->ok && (*other)->threads > row->threads)))
            return false;
    return row->ok;
}

static int by_standing(const void *a, const void *b, void *match) {
    const result_row *x = *(const result_row *const *)a;
    const result_row *y = *(const result_row *const *)b;
    if (has_low_quality(match, x) != has_low_quality(match, y))
        return has_low_quality(match, x) ? 1 : -1;
    double difference = median(x->total) - median(y->total);
    return (difference > 0) - (difference < 0);
}

static void choose_ends(contest *match) {
    match->tuned = match->baseline = match->ranked.items[0];
    EACH (row, match->ranked)
        if (median((*row)->total) > median(match->baseline->total))
            match->baseline = *row;
    const char *baseline = text_at(json_object_get(match->run->json, "study"), "baseline");
    // Of several values of a sweep, the fastest stands for its variant.
    for (size_t i = match->ranked.count; i-- > 0;) {
        const result_row *row = match->ranked.items[i];
        if (same(row->name, baseline ? baseline : text_at(match->about, "baseline")))
            match->baseline = row;
        if (same(row->name, text_at(match->about, "tuned")))
            match->tuned = row;
    }
}

static void rank(contest *match) {
    match->quality = text_at(match->about, "quality");
    match->best_quality = NAN;
    EACH (row, match->all) {
        if (!stands_for_variant(match, *row))
            continue;
        APPEND(match->ranked, *row);
        match->best_quality = fmax(match->best_quality, quality_of(match, *row));
    }
    if (match->ranked.count == 0)
        return;
    qsort_r(match->ranked.items, match->ranked.count, sizeof(result_row *), by_standing, match);
    choose_ends(match);
}

const contest *find_contest(contests all, const char *dataset, const char *kernel) {
    EACH (match, all)
        if (same(match->dataset, dataset) && same(match->kernel, kernel))
            return match;
    return NULL;
}

contests find_contests(const results *run) {
    contests all = {0};
    EACH (row, run->rows) {
        if (find_contest(all, row->dataset, row->contest))
            continue;
        contest match = {.run = run,
                         .dataset = row->dataset,
                         .kernel = row->contest,
                         .about = kernel_facts(run, row->kernel)};
        EACH (other, run->rows)
            if (same(other->dataset, row->dataset) && same(other->contest, row->contest))
                APPEND(match.all, other);
        rank(&match);
        APPEND(all, match);
    }
    return all;
}

const char *show_speedup(estimate ratio) {
    if (isnan(ratio.low))
        return show_ratio(ratio.value);
    return format("%s (%s)", show_ratio(ratio.value),
                  is_clear(ratio)
                      ? format("%s–%s", three_digits(ratio.low), three_digits(ratio.high))
                      : "no clear difference");
}

const char *show_threads(int threads) {
    return format("%d thread%s", threads, threads == 1 ? "" : "s");
}

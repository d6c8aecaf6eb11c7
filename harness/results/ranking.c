#include "harness/results/ranking.h"

#include <math.h>
#include <stdlib.h>

#include "harness/base/units.h"
#include "harness/results/quality.h"

double quality_of(const contest *match, const result_row *row) {
    return match->quality ? mean(qualities_of(row, match->quality)) : NAN;
}

double merit_of(const contest *match, const result_row *row) {
    return match->quality ? mean(merits_of(match->run, row, match->quality)) : NAN;
}

// Of a quality being taken for better than it is.
static const double QUALITY_CHANCE = 0.05;

static finding quality_beside_finest(const contest *match, const result_row *row) {
    return !match->finest || row == match->finest
               ? ALIKE
               : judge_quality(merits_of(match->run, row, match->quality),
                               merits_of(match->run, match->finest, match->quality),
                               QUALITY_CHANCE);
}

bool has_doubtful_quality(const contest *match, const result_row *row) {
    return quality_beside_finest(match, row) == UNDECIDED;
}

bool has_low_quality(const contest *match, const result_row *row) {
    return quality_beside_finest(match, row) == WORSE || has_doubtful_quality(match, row);
}

bool has_place(const contest *match, const result_row *row) {
    return row->verified && !has_low_quality(match, row);
}

const result_row *winner_of(const contest *match) {
    return match->ranked.count && has_place(match, match->ranked.items[0]) ? match->ranked.items[0]
                                                                           : NULL;
}

estimate speedup_of(const contest *match, const result_row *row) {
    return match->baseline ? speedup_over(match->baseline, row) : (estimate){NAN, NAN, NAN};
}

const result_row *widest_of(const contest *match, const result_row *row) {
    EACH (other, match->all)
        if ((*other)->ok && same((*other)->variant, row->variant) &&
            (*other)->threads > row->threads)
            row = *other;
    return row;
}

const char *marked_name(const result_row *row) {
    return row->ok && !row->verified ? format("%s (not verified)", row->variant) : row->variant;
}

const result_row *row_at(const contest *match, const char *variant, int threads) {
    EACH (row, match->all)
        if ((*row)->ok && (*row)->threads == threads && same((*row)->variant, variant))
            return *row;
    return NULL;
}

const result_row *ranked_row(const contest *match, const char *variant) {
    EACH (row, match->ranked)
        if (same((*row)->variant, variant))
            return *row;
    return NULL;
}

// Of two thread counts that tie, the higher. NULL if it has no time, or was ever wrong.
static const result_row *fastest_of(const contest *match, const char *variant) {
    const result_row *best = NULL;
    EACH (row, match->all) {
        if (!same((*row)->variant, variant))
            continue;
        if ((*row)->pooled.status == ROW_WRONG)
            return NULL;
        if ((*row)->ok && (!best || ((*row)->threads > best->threads ? !is_faster(best, *row)
                                                                     : is_faster(*row, best))))
            best = *row;
    }
    return best;
}

static int by_standing(const void *a, const void *b, void *match) {
    const result_row *x = *(const result_row *const *)a;
    const result_row *y = *(const result_row *const *)b;
    if (x->verified != y->verified)
        return x->verified ? -1 : 1;
    if (has_place(match, x) != has_place(match, y))
        return has_place(match, x) ? -1 : 1;
    double difference = median(x->total) - median(y->total);
    return (difference > 0) - (difference < 0);
}

// The first of these that the run has for the kernel, on any data set: the user's choice, the
// study's, the kernel's, and the first variant or peer other than the tuned one.
static const char *name_baseline(const contest *match) {
    datum study = match->run->study;
    row_list rows = {0};
    EACH (row, match->run->rows)
        if (same(row->contest, match->kernel))
            APPEND(rows, row);
    const char *first = study.type && rows.count ? rows.items[0]->name : NULL;
    const char *other = NULL;
    bool lone = true;
    EACH (row, rows) {
        lone &= same((*row)->variant, rows.items[0]->variant);
        if (!other && !same((*row)->name, match->about->tuned) &&
            (*row)->pooled.status != ROW_SKIPPED)
            other = (*row)->name;
    }
    const char *names[] = {text_at(match->run->settings, "baseline"), text_at(study, "baseline"),
                           first, match->about->baseline,
                           lone    ? NULL
                           : other ? other
                                   : rows.items[0]->variant};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        EACH (row, rows)
            if (row_is_called(*row, names[i]))
                return names[i];
    return NULL;
}

static void choose_ends(contest *match) {
    match->tuned = match->ranked.items[0];
    // Of several values of a sweep, the fastest stands for its variant.
    for (size_t i = match->ranked.count; i-- > 0;) {
        const result_row *row = match->ranked.items[i];
        if (row_is_called(row, match->baseline_name))
            match->baseline = row;
        if (same(row->name, match->about->tuned))
            match->tuned = row;
    }
}

static void rank(contest *match) {
    strings variants = {0};
    EACH (row, match->all) {
        add_once(&variants, (*row)->variant);
        if ((*row)->ok)
            match->quality = quality_field_of(match->run, *row);
    }
    match->baseline_name = name_baseline(match);
    double standard = -INFINITY;
    EACH (variant, variants) {
        const result_row *row = fastest_of(match, *variant);
        if (!row)
            continue;
        APPEND(match->ranked, row);
        double assured =
            assured_quality(merits_of(match->run, row, match->quality), QUALITY_CHANCE);
        if (row->verified && match->quality && assured > standard) {
            match->finest = row;
            standard = assured;
        }
    }
    if (match->ranked.count == 0)
        return;
    qsort_r(match->ranked.items, match->ranked.count, sizeof(result_row *), by_standing, match);
    // A row moves up past those that it beats round by round, or at first calls if it has only
    // those.
    EACH (place, match->ranked) {
        const result_row *row = *place;
        for (const result_row **at = place;
             at > match->ranked.items && has_place(match, row) && is_faster(row, at[-1]);
             *--at = row)
            *at = at[-1];
    }
    choose_ends(match);
}

const contest *find_contest(contests all, const char *dataset, const char *kernel) {
    EACH (match, all)
        if (same(match->dataset, dataset) && same(match->kernel, kernel))
            return match;
    return NULL;
}

contests contests_like(contests all, const contest *first) {
    contests alike = {0};
    EACH (match, all)
        if (same(match->kernel, first->kernel))
            APPEND(alike, *match);
    return alike.count && same(alike.items->dataset, first->dataset) ? alike : (contests){0};
}

contests find_contests(const results *run) {
    contests all = {0};
    EACH (row, run->rows) {
        if (find_contest(all, row->dataset, row->contest))
            continue;
        contest match = {.run = run,
                         .dataset = row->dataset,
                         .kernel = row->contest,
                         .about = facts_of_kernel(run, row->kernel)};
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
    return format("%s (%s–%s%s)", show_ratio(ratio.value), three_digits(ratio.low),
                  three_digits(ratio.high), is_clear(ratio) ? "" : ", no clear difference");
}

const char *show_threads(int threads) {
    return format("%d thread%s", threads, threads == 1 ? "" : "s");
}

#include "harness/measure/final.h"

#include <math.h>

#include "harness/results/results.h"
#include "wedge/registry.h"

enum {
    LEADERS = 2,     // of each kernel, by their time in the heat; of slow rows, only the first
    MOST_BEHIND = 3, // a leader's time over the first's; growing a graph rarely turns round more
};

// In seconds, expected from the heat: a sample that is not warmed up, and one that is not taken. A
// kernel whose fastest row needs over the last has no final, since its verifier takes longer still.
static const double SLOW_SAMPLE = 0.2, LONGEST_SAMPLE = 4, LONGEST_WINNER = 0.5;

static double heat_seconds(const json_t *record) {
    if (!same(text_at(record, "status"), "ok"))
        return INFINITY;
    double total = 0;
    const char *name;
    json_t *phase;
    json_object_foreach (json_object_get(record, "phases"), name, phase)
        total += median(samples_of(json_object_get(phase, "seconds")));
    return total;
}

static double heat_quality(const job *row, const json_t *record) {
    return quality_field(row) && !json_object_get(record, "unverified")
               ? mean(qualities_of(record, quality_field(row)))
               : NAN;
}

static bool is_rival(json_t *const *heats, size_t a, size_t b) {
    return a != b && same(contest_of(heats[a]), contest_of(heats[b])) &&
           isfinite(heat_seconds(heats[b]));
}

// Whether the row is its variant's at most threads.
static bool is_top(jobs rows, json_t *const *heats, size_t i) {
    for (size_t j = 0; j < rows.count; j++)
        if (is_rival(heats, i, j) && same(label_of(heats[i]), label_of(heats[j])) &&
            rows.items[j].options.threads > rows.items[i].options.threads)
            return false;
    return isfinite(heat_seconds(heats[i]));
}

// It is among the fastest, or it has the best quality.
static bool leads(jobs rows, json_t *const *heats, const bool *top, size_t i) {
    size_t faster = 0;
    double quality = heat_quality(&rows.items[i], heats[i]);
    bool finest = isfinite(quality);
    for (size_t j = 0; j < rows.count; j++) {
        if (!top[j] || !is_rival(heats, i, j) || rows.items[j].source_number > 1)
            continue;
        double lead = heat_seconds(heats[i]) / heat_seconds(heats[j]);
        faster += lead > MOST_BEHIND ? LEADERS : lead > 1;
        finest &= !(heat_quality(&rows.items[j], heats[j]) > quality);
    }
    return faster < (rows.items[i].is_slow ? 1 : LEADERS) || finest;
}

static double best_seconds(jobs rows, json_t *const *heats, size_t i) {
    double best = heat_seconds(heats[i]);
    for (size_t j = 0; j < rows.count; j++)
        best = is_rival(heats, i, j) ? fmin(best, heat_seconds(heats[j])) : best;
    return best;
}

void choose_finalists(jobs rows, json_t *const *heats, double growth, bool *absent) {
    bool *top = allocate(rows.count, sizeof *top);
    for (size_t i = 0; i < rows.count; i++)
        top[i] = is_top(rows, heats, i);
    for (size_t i = 0; i < rows.count; i++) {
        job *row = &rows.items[i];
        const wg_kernel *kernel =
            wg_find_kernel(row->kernel) ? wg_find_kernel(row->kernel) : row->asked->kernel;
        double expected = growth * heat_seconds(heats[i]);
        bool named =
            same(row->variant, kernel->baseline) || same(row->variant, kernel->tuned->name);
        row->is_slow = expected > SLOW_SAMPLE;
        absent[i] = row->source_number > 1
                        ? absent[i - 1]
                        : !top[i] || expected > LONGEST_SAMPLE ||
                              growth * best_seconds(rows, heats, i) > LONGEST_WINNER ||
                              !(named || leads(rows, heats, top, i));
    }
}

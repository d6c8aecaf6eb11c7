#include "harness/measure/screening.h"

#include "harness/measure/resume.h"
#include "harness/results/ranking.h"
#include "harness/results/views.h"

// The runner-up's time over the winner's; growing a graph rarely turns round more.
static const double MOST_BEHIND = 1.5;

// In seconds, expected from the screening: a sample that is not warmed up, and one that is not
// taken. The cache makes a real one take up to three times as long.
static const double SLOW_SAMPLE = 0.05, LONGEST_SAMPLE = 0.15;

static bool passes_screening(const contest *match, const result_row *row, double growth) {
    const result_row *own = ranked_row(match, row->variant);
    if (!own || !row->ok ||
        (row->threads != own->threads && row->threads != widest_of(match, own)->threads))
        return false;
    const result_row *first = match->ranked.items[0];
    bool close =
        match->ranked.count > 1 && speedup_over(match->ranked.items[1], first).value < MOST_BEHIND;
    const result_row *slowest = match->finest && median(match->finest->total) > median(first->total)
                                    ? match->finest
                                    : first;
    if (growth * median(slowest->total) > LONGEST_SAMPLE)
        return false;
    return own == first || own == match->finest || (close && own == match->ranked.items[1]) ||
           ((own == match->tuned || own == match->baseline) &&
            growth * median(own->total) <= LONGEST_SAMPLE);
}

benchmarks choose_main_rows(benchmarks rows, const results *run, const char *screened_on,
                            double growth) {
    contests all = find_contests(merge_sources(run));
    benchmarks chosen = {0};
    EACH (task, rows) {
        const result_row *row = stored_row(run, screened_on, task);
        const contest *match = row ? find_contest(all, row->dataset, row->contest) : NULL;
        if (!match || !passes_screening(match, row, growth))
            continue;
        APPEND(chosen, *task);
        chosen.items[chosen.count - 1].is_slow = growth * median(row->total) > SLOW_SAMPLE;
    }
    return chosen;
}

#include "harness/results/quality.h"

#include <math.h>

#include "harness/results/student.h"

// As shares of the best quality: a gap that nobody would notice, and one that is so wide that a
// little evidence will do.
static const double NEGLIGIBLE_GAP = 0.001, WIDE_GAP = 0.01;

// The best quality counts as this much at least, since shares of one near 0 mean nothing.
static const double LEAST_SCALE = 0.1;

bool falls_short(samples qualities, samples best, double chance) {
    enum { WIDE_LENIENCE = 20 };
    if (qualities.count == 0 || best.count == 0)
        return false;
    double gap = (mean(best) - mean(qualities)) / fmax(fabs(mean(best)), LEAST_SCALE);
    if (gap <= NEGLIGIBLE_GAP || qualities.count < 2 || best.count < 2)
        return gap > WIDE_GAP;
    statistic difference = difference_of(trimmed_mean(best, 0, 0), trimmed_mean(qualities, 0, 0));
    return difference.value >
           margin_of(difference, gap > WIDE_GAP ? WIDE_LENIENCE * chance : chance);
}

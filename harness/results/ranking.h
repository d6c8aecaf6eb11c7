// Who competed at one kernel on one data set, and in what order they came.
#pragma once

#include "harness/results/speedup.h"

typedef struct {
    const results *run;
    const char *dataset, *kernel; // the second with its swept parameters
    const kernel_facts *about;
    row_list all;
    // Each variant at its fastest thread count, fastest first. A variant that was ever wrong is
    // left out, and those without a place come after all the others.
    row_list ranked;
    const char *quality;        // the answer's field that measures it, or NULL
    const result_row *finest;   // the verified row that is shown to be best by it, or NULL
    const char *baseline_name;  // the same on every data set; NULL for a lone variant
    const result_row *baseline; // NULL if that has no time here
    const result_row *tuned;    // the kernel's, or failing that the first
} contest;

typedef struct {
    contest *items;
    size_t count;
} contests;

// In the order of the results.
contests find_contests(const results *run);

const contest *find_contest(contests all, const char *dataset, const char *kernel);

// That kernel's on every data set, if this is the first of them. Otherwise none.
contests contests_like(contests all, const contest *first);

// The variant's verified row at that many threads, or NULL.
const result_row *row_at(const contest *match, const char *variant, int threads);

// The row that stands for the variant, or NULL.
const result_row *ranked_row(const contest *match, const char *variant);

// The mean over its seeds; NaN if the kernel has no measure of quality.
double quality_of(const contest *match, const result_row *row);

// The same, negated if lower is better.
double merit_of(const contest *match, const result_row *row);

// It is not shown to be as good as the finest; and for the second, not to be worse either.
bool has_low_quality(const contest *match, const result_row *row);
bool has_doubtful_quality(const contest *match, const result_row *row);

// Only a verified row whose quality is shown to be the best's gets one.
bool has_place(const contest *match, const result_row *row);

// NULL if no row has a place.
const result_row *winner_of(const contest *match);

// NaN if the contest has no baseline.
estimate speedup_of(const contest *match, const result_row *row);

// Its variant's row of most threads, which has the flame graph and the trace.
const result_row *widest_of(const contest *match, const result_row *row);

// Its variant, with a mark if the answer was not checked.
const char *marked_name(const result_row *row);

// "12.3× (11.9–12.8)", and "no clear difference" too where the interval holds 1.
const char *show_speedup(estimate ratio);

const char *show_threads(int threads);

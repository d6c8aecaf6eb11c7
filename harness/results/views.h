// Results as a report wants them. These leave the stored ones as they are.
#pragma once

#include "harness/results/results.h"

// An empty list keeps all.
typedef struct {
    strings kernels, variants, datasets, threads;
    const char *baseline; // NULL keeps the run's
} row_filter;

// The rows that the filter names, and the baseline's beside them. A serial variant's row is kept at
// any thread count. Ends the program if a name is not in the run.
results *filter_results(const results *found, row_filter wanted);

// With the rows that differ only in their seeded source made one, whose times are means over them.
// Only in this view can rows of different sittings be compared.
results *merge_sources(const results *found);

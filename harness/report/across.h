// The tables and the figure that a paper on several graphs starts with.
#pragma once

#include "harness/report/document.h"
#include "harness/results/ranking.h"

// For each kernel its times, graphs by variants, and their speedups as grouped bars.
void add_times_across_graphs(document *report, contests all);

table *dataset_table(const results *run);

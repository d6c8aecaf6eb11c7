// What a run over several graphs comes to: geometric means and performance profiles.
#pragma once

#include "harness/report/document.h"
#include "harness/results/ranking.h"

// Adds a section, and writes summary.csv. With one graph it does neither.
void add_suite(document *report, contests all);

// One variant has to serve for all the graphs.
const char *common_baseline(contests graphs);

// Its row at that many threads, or else as near to that as it ran, with fewer before more.
const result_row *baseline_for(const contest *match, const char *baseline, int threads);

// A variant that was wrong at one thread count has failed at all of them, and this is that row.
const result_row *or_wrong(const contest *match, const result_row *row);

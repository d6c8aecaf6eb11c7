// For the variants of PageRank and shortest paths.
#pragma once

#include "variants/pregel/pregel.h"
#include "wedge/kernel.h"
#include "wedge/scores.h"

// Calls a variant, and makes its scores the column `name`. Its rounds become the field `rounds`,
// unless that is NULL.
wg_status wg_call_scorer(const wg_variant *variant, wg_graph_or_file input, wg_run *run,
                         const char *name, const char *rounds, wg_result *result);

// The program's values are the scores.
wg_status wg_score_by_program(const wg_job *job, wg_graph_or_file input, wg_run *run,
                              wg_scores *answer);

// Each kernel's vertex program.
wg_status wg_pagerank_by_program(wg_graph_or_file input, wg_delivery delivery, wg_run *run,
                                 wg_scores *answer);
wg_status wg_sssp_by_program(wg_graph_or_file input, wg_delivery delivery, wg_run *run,
                             wg_scores *answer);

// For a variant that is no vertex program: objects to the options that only those heed.
wg_status wg_check_direct_options(const char *variant, wg_run *run);

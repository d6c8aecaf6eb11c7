// What the centralities share: the vertices that their paths start from, and how long an arc is.
#pragma once

#include "wedge/kernel.h"

extern const wg_parameter wg_source_list_parameter, wg_samples_parameter, wg_draw_seed_parameter,
    wg_by_weights_parameter, wg_top_scores_parameter;

// Sets result->sources from the options. Where those leave it open, a benchmark draws so many.
wg_status wg_choose_sources(const wg_graph *graph, const wg_options *options, uint32_t in_benchmark,
                            wg_result *result, wg_error *error);

// A kernel's `prepare`.
wg_status wg_prepare_lengths(wg_options *options, wg_error *error);

// The same graph, without its weights unless they are to be the lengths.
wg_graph wg_with_lengths(const wg_graph *graph, const wg_options *options);

// Refuses weights whose sums could overflow, and if they must be `positive`, those of 0.
wg_status wg_check_lengths(const wg_graph *graph, bool positive, wg_error *error);

// Sets the fields `highest_score` and, for vertices, `top`.
void wg_summarise_scores(const wg_graph *graph, bool per_edge, wg_run *run, wg_result *result);

// Names from the first release that something else has since replaced. They keep working, as thin
// wrappers; new code should use what each comment names.
#pragma once

#include "wedge/variant.h"

WG_BEGIN_API

// wg_all_variants. Programs have the size of this array compiled in, so it never grows.
extern const wg_variant *const wg_variants[];
extern const size_t wg_variant_count;

// wg_solve and wg_solve_file. These take the options as they are, without wg_prepare, and give the
// answer in the form that the kernel's variants do.
wg_status wg_count_triangles(const wg_variant *counter, const wg_graph *graph, wg_run *run,
                             struct wg_triangles *answer);
wg_status wg_count_triangles_file(const wg_variant *counter, const char *path, wg_run *run,
                                  wg_graph *graph, struct wg_triangles *answer);
wg_status wg_find_communities(const wg_variant *finder, const wg_graph *graph, wg_run *run,
                              struct wg_communities *answer);
wg_status wg_score(const wg_variant *variant, const wg_graph *graph, wg_run *run,
                   struct wg_scores *answer);
wg_status wg_score_file(const wg_variant *variant, const char *path, wg_run *run, wg_graph *graph,
                        struct wg_scores *answer);

// wg_result_free.
void wg_triangles_free(struct wg_triangles *answer);
void wg_communities_free(struct wg_communities *answer);
void wg_scores_free(struct wg_scores *answer);

WG_END_API

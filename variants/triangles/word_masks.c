// For graphs whose neighbours have ids close together, as a web crawl's do: no ordering, and each
// row as the words of a bitmap that it touches, which are intersected by AND and population count
// (after Han, Zou and Yu, 2018).
#include <math.h>

#include "variants/triangles/tuned/tuned.h"

static wg_status count_triangles(const wg_graph *graph, wg_run *run, wg_result *result) {
    return wg_count_by_masks(graph, run, INFINITY, result);
}

const wg_variant wg_triangles_word_masks = {
    .kernel = &wg_triangles_kernel,
    .name = "word-masks",
    .summary = "no ordering; rows as bit masks of the words that they touch",
    .vector = true,
    .run.solve = count_triangles,
};

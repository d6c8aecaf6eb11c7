// Chooses among the tuned counters: `flat` if a sample of the degrees is low and even, `word-masks`
// if neighbours have ids close together, and otherwise `hub-matrix` or `middle-vertex` by how long
// the oriented rows turn out. Each threshold is where the harness shows the variants cross.
#include <stdio.h>

#include "common/random.h"
#include "variants/triangles/triangles.h"
#include "variants/triangles/tuned/tuned.h"

enum {
    SAMPLED_VERTICES = 256,
    UNSAMPLED_UP_TO = 8192, // vertices whose degrees take only microseconds to read
};

static const wg_parameter flat_degree = {
    "flat_degree", WG_REAL, "8", "the highest mean degree at which to try flat", .tuning = true};
static const wg_parameter flat_end_degree = {"flat_end_degree", WG_REAL, "20",
                                             "likewise for the mean degree at the end of an edge",
                                             .tuning = true};
// A sample can miss a small dense core. With this, a wrong guess wastes at most one cheap pass.
static const wg_parameter flat_limit = {"flat_limit",
                                        WG_INTEGER,
                                        "128",
                                        "flat gives up at a vertex with more neighbours before it",
                                        .most = INT32_MAX,
                                        .tuning = true};

static const wg_parameter mask_words = {"mask_words", WG_REAL, "5",
                                        "the most masks for each edge at which to try word-masks",
                                        .tuning = true};
// A sample can miss a hub with a long row, so word-masks gives up at this many times its limit.
enum { MASK_TOLERANCE = 3 };

static bool asks_for_hubs(const wg_options *options) {
    return wg_is_set(options, wg_hubs_parameter.name) ||
           wg_is_set(options, wg_dense_probes_parameter.name);
}

static bool looks_flat(const wg_graph *graph, const wg_options *options) {
    if (graph->edge_count == 0 ||
        2 * (double)graph->edge_count > wg_get_real(options, &flat_degree) * graph->vertex_count)
        return false;
    double ends = 0;
    double squares = 0;
    bool all = graph->vertex_count <= UNSAMPLED_UP_TO;
    for (uint64_t i = 0; i < (all ? graph->vertex_count : SAMPLED_VERTICES); i++) {
        uint64_t v = all ? i : (wg_mix(i + 1) >> 32) * graph->vertex_count >> 32;
        double degree = wg_degree(graph, (wg_vertex)v);
        ends += degree;
        squares += degree * degree;
    }
    return squares <= wg_get_real(options, &flat_end_degree) * ends;
}

static wg_status count_triangles(const wg_graph *graph, wg_run *run, wg_result *result) {
    const char *isa = wg_isa_name(run->options.isa);
    if (run->options.per_vertex) {
        snprintf(run->choice, sizeof run->choice, "middle-vertex with a tally, %s", isa);
        return wg_count_per_vertex(graph, run, result);
    }
    if (!run->options.order && looks_flat(graph, &run->options) &&
        wg_count_flat(graph, run, (uint32_t)wg_get_integer(&run->options, &flat_limit), result)) {
        snprintf(run->choice, sizeof run->choice, "flat, %s", isa);
        return WG_OK;
    }
    const double most_words = wg_get_real(&run->options, &mask_words);
    if (!run->options.order && !asks_for_hubs(&run->options) &&
        wg_has_short_masks(graph, most_words)) {
        snprintf(run->choice, sizeof run->choice, "word-masks, %s", isa);
        wg_status status = wg_count_by_masks(graph, run, MASK_TOLERANCE * most_words, result);
        if (status != WG_DECLINED)
            return status;
    }
    return wg_count_by_pivots(graph, run, WG_HUBS_IF_DENSE, result);
}

const wg_variant wg_triangles_auto = {
    .kernel = &wg_triangles_kernel,
    .name = "auto",
    .summary = "picks flat, word-masks, middle-vertex or hub-matrix from samples",
    .vector = true,
    .run.solve = count_triangles,
    .parameters =
        WG_PARAMETERS(&flat_degree, &flat_end_degree, &flat_limit, &mask_words,
                      &wg_dense_probes_parameter, &wg_hubs_parameter, &wg_memory_parameter),
};

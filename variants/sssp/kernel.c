// Shortest paths from one source, as the harness and wedge/kernel.h see them.
#include <float.h>
#include <math.h>

#include "variants/search/parents.h"
#include "variants/sssp/sssp.h"

extern const wg_variant wg_sssp_auto;
extern const wg_kernel_descriptor wg_sssp_descriptor;

const wg_kernel wg_sssp_kernel = {
    .name = "sssp",
    .summary = "find the distance of each vertex from one source",
    .baseline = "dijkstra",
    .tuned = &wg_sssp_auto,
    .weighted = true,
    .directed = true,
};

// Adding any finite weight to a distance below this stays finite.
static const double SAFE_DISTANCE = 0x1p970;

static wg_status summarise(const wg_graph *graph, wg_run *run, wg_result *result) {
    const double *distances = result->columns->items;
    uint64_t reached = 0;
    double farthest = 0;
    for (wg_vertex v = 0; v < graph->vertex_count; v++) {
        reached += distances[v] < INFINITY;
        farthest = distances[v] < INFINITY && distances[v] > farthest ? distances[v] : farthest;
    }
    // A sum that overflowed would pass for a vertex that cannot be reached.
    if (farthest >= SAFE_DISTANCE)
        return wg_fail(&run->error, WG_BAD_INPUT,
                       "some distances are over %.0e, where doubles may overflow; scale the "
                       "weights down",
                       SAFE_DISTANCE);
    wg_set_count(result, "reached", reached);
    wg_set_number(result, "farthest", farthest);
    return WG_OK;
}

// Programs write a vertex without a path as -1, or as the largest number of their type, or its
// half.
static bool stands_for_infinity(double distance) {
    const double marks[] = {0x1p30 - 1, INT32_MAX, 0x1p31, UINT32_MAX, 0x1p62, 0x1p63, 0x1p64};
    bool marked = distance < 0 || distance > FLT_MAX / 4;
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++)
        marked |= distance == marks[i];
    return marked;
}

static wg_status adopt(const wg_graph *graph, const wg_options *options, wg_result *result,
                       wg_error *error) {
    (void)options;
    (void)error;
    double *distances = result->columns->items;
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        distances[v] = stands_for_infinity(distances[v]) ? INFINITY : distances[v];
    return WG_OK;
}

static wg_status call(const wg_variant *variant, const wg_graph *graph, wg_run *run,
                      wg_result *result) {
    return wg_search_with_parents(wg_sssp_descriptor.values, variant, graph, run, result);
}

static wg_status verify(const wg_graph *graph, const wg_options *options, const wg_result *expected,
                        wg_result *found, wg_error *error) {
    return wg_verify_search(&wg_sssp_descriptor, graph, options, expected, found, error);
}

const wg_kernel_descriptor wg_sssp_descriptor = {
    .kernel = &wg_sssp_kernel,
    .parameters = WG_PARAMETERS(&wg_parents_parameter, WG_PROGRAM_PARAMETERS),
    .fields = WG_QUANTITIES({"source", WG_VERTEX, "where the paths start"},
                            {"reached", WG_COUNT, "vertices that have a path, the source included"},
                            {"farthest", WG_NUMBER, "the greatest of their distances"}),
    .values = WG_QUANTITIES({"distance", WG_NUMBER, "or Infinity"}, WG_PARENT_QUANTITY),
    .claim = "reached",
    .example = "roads.gr --source 1 --output distances.tsv",
    .exact = true,
    .has_source = true,
    .traces = true,
    .expect = wg_expect_distances,
    .verify = verify,
    .summarise = summarise,
    .call = call,
    .call_on_file = wg_search_file,
    .adopt = adopt,
    .optional = WG_PARAMETERS(&wg_partitioner_parameter),
    .binding = WG_PARAMETERS(&wg_checkpoint_parameter, &wg_checkpoint_every_parameter),
};

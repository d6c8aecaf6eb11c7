#include <inttypes.h>
#include <math.h>

#include "harness/problems/problem.h"

static wg_status solve(const wg_variant *variant, wg_run *run, solution *found) {
    return wg_count_triangles(variant, found->graph, run, &found->triangles);
}

static wg_status solve_file(const wg_variant *variant, const char *path, wg_run *run,
                            wg_graph *graph, solution *found) {
    return wg_count_triangles_file(variant, path, run, graph, &found->triangles);
}

static json_t *summarise(const solution *found, const arguments *given) {
    json_t *summary = json_object();
    json_put(summary, "triangles", json_count(found->triangles.count));
    if (given && given->clustering) {
        json_put(summary, "transitivity",
                 json_measure(wg_transitivity(found->graph, &found->triangles)));
        json_put(summary, "average_clustering",
                 json_measure(wg_average_clustering(found->graph, &found->triangles)));
    }
    return summary;
}

static wg_status expect(solution *expected, wg_error *error) {
    wg_triangles *right = &expected->triangles;
    if (expected->options->per_vertex)
        right->per_vertex = WG_TAKE(&right->pool, expected->graph->vertex_count, uint64_t);
    if (right->pool.failed)
        return wg_out_of_memory(error);
    return wg_recount_triangles(expected->graph, &right->count, right->per_vertex, error);
}

static wg_status verify(const solution *found, const solution *expected, json_t *summary,
                        wg_error *error) {
    (void)summary;
    const wg_triangles *right = &expected->triangles;
    if (found->triangles.count != right->count)
        return wg_fail(error, WG_WRONG,
                       "counted %" PRIu64 " triangles; the verifier counts %" PRIu64,
                       found->triangles.count, right->count);
    for (wg_vertex v = 0; right->per_vertex && v < found->graph->vertex_count; v++)
        if (found->triangles.per_vertex[v] != right->per_vertex[v])
            return wg_fail(error, WG_WRONG, "the count at vertex %u differs from the verifier's",
                           v);
    return WG_OK;
}

static wg_status adopt(solution *found, double claim, const char *labels, wg_error *error) {
    (void)labels;
    if (claim < 0 || claim >= 0x1p64 || claim != floor(claim))
        return wg_fail(error, WG_WRONG, "%g is not a count", claim);
    found->triangles.count = (uint64_t)claim;
    return WG_OK;
}

static value_columns list_values(const solution *found) {
    double *clustering = allocate(found->graph->vertex_count, sizeof *clustering);
    for (wg_vertex v = 0; v < found->graph->vertex_count; v++)
        clustering[v] = wg_local_clustering(found->graph, &found->triangles, v);
    value_columns values = {0};
    APPEND(values, ((value_column){"triangles", .counts = found->triangles.per_vertex}));
    APPEND(values, ((value_column){"clustering", .reals = clustering}));
    return values;
}

static void release(solution *found) {
    wg_triangles_free(&found->triangles);
}

const problem triangles_problem = {
    .kernel = &wg_triangles_kernel,
    .claim = "triangles",
    .command = FOR_TRIANGLES,
    .solve = solve,
    .solve_file = solve_file,
    .summarise = summarise,
    .expect = expect,
    .verify = verify,
    .adopt = adopt,
    .list_values = list_values,
    .release = release,
};

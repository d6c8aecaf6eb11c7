// The wrappers of wedge/released.h.
#include "wedge/released.h"

#include "variants/driver/driver.h"
#include "wedge.h"
#include "wedge/worker.h"

// clang-format off
#define EACH_VARIANT(X)                                                                            \
    X(read_stdio) X(read_locked) X(read_mmap) X(read_simd)                                         \
    X(build_sort) X(build_radix)                                                                   \
    X(order_none) X(order_degree) X(order_degeneracy)                                              \
    X(triangles_node_iterator) X(triangles_forward) X(triangles_merge) X(triangles_binary_search)  \
    X(triangles_simd_merge) X(triangles_hash) X(triangles_bitmap) X(triangles_spgemm)              \
    X(triangles_flat) X(triangles_middle_vertex) X(triangles_hub_matrix) X(triangles_auto)         \
    X(triangles_blocked) X(triangles_opencl) X(triangles_mpi) X(triangles_mapreduce)               \
    X(louvain_girvan_newman) X(louvain_naive) X(louvain_dedup) X(louvain_dense) X(louvain_pruned)  \
    X(louvain_parallel) X(louvain_deterministic) X(louvain_leiden) X(louvain_auto)                 \
    X(pagerank_pregel) X(pagerank_pregel_combiner) X(pagerank_pregel_pull) X(pagerank_mpi)         \
    X(pagerank_auto)                                                                               \
    X(sssp_pregel) X(sssp_pregel_combiner) X(sssp_pregel_pull) X(sssp_mpi) X(sssp_auto)
// clang-format on

#define DECLARE(name) extern const wg_variant wg_##name;
EACH_VARIANT(DECLARE)

#define POINT_AT(name) &wg_##name,
const wg_variant *const wg_variants[] = {EACH_VARIANT(POINT_AT)};
const size_t wg_variant_count = sizeof wg_variants / sizeof(const wg_variant *);

extern const wg_kernel_descriptor wg_triangles_descriptor, wg_louvain_descriptor,
    wg_pagerank_descriptor, wg_sssp_descriptor;

static uint64_t count_of(const wg_result *result, const char *name) {
    const wg_answer_field *field = wg_find_field(result, name);
    return field ? field->count : 0;
}

static wg_status as_triangles(wg_status status, wg_result *result, wg_triangles *answer) {
    wg_pool_drop(&result->pool, result->columns[1].items);
    if (answer)
        *answer =
            (wg_triangles){count_of(result, "triangles"), result->columns[0].items, result->pool};
    return status;
}

wg_status wg_count_triangles(const wg_variant *counter, const wg_graph *graph, wg_run *run,
                             wg_triangles *answer) {
    wg_result result = {0};
    wg_status status =
        wg_solve_prepared(&wg_triangles_descriptor, counter, graph, run, answer ? &result : NULL);
    return as_triangles(status, &result, answer);
}

wg_status wg_count_triangles_file(const wg_variant *counter, const char *path, wg_run *run,
                                  wg_graph *graph, wg_triangles *answer) {
    wg_result result = {0};
    wg_status status = wg_solve_file_prepared(&wg_triangles_descriptor, counter, path, run, graph,
                                              answer ? &result : NULL);
    return as_triangles(status, &result, answer);
}

wg_status wg_find_communities(const wg_variant *finder, const wg_graph *graph, wg_run *run,
                              wg_communities *answer) {
    wg_result result = {0};
    wg_status status =
        wg_solve_prepared(&wg_louvain_descriptor, finder, graph, run, answer ? &result : NULL);
    if (!answer)
        return status;
    *answer = (wg_communities){
        .of = result.columns[0].items,
        .count = (wg_vertex)count_of(&result, "communities"),
        .modularity = wg_field_number(&result, "modularity"),
        .level_count = (uint32_t)count_of(&result, "levels"),
        .trace = result.sweeps,
        .sweep_count = result.sweep_count,
        .pool = result.pool,
    };
    for (uint32_t level = 0; level < answer->level_count; level++)
        answer->levels[level] = result.columns[answer->level_count - 1 - level].items;
    return status;
}

static const wg_kernel_descriptor *kernel_of(const wg_variant *variant) {
    return variant && variant->kernel == &wg_sssp_kernel ? &wg_sssp_descriptor
                                                         : &wg_pagerank_descriptor;
}

static wg_status as_scores(wg_status status, const wg_result *result, wg_scores *answer) {
    if (answer)
        *answer = (wg_scores){result->columns[0].items, (uint32_t)count_of(result, "iterations"),
                              result->source,           result->supersteps,
                              result->superstep_count,  result->pool};
    return status;
}

wg_status wg_score(const wg_variant *variant, const wg_graph *graph, wg_run *run,
                   wg_scores *answer) {
    wg_result result = {0};
    wg_status status =
        wg_solve_prepared(kernel_of(variant), variant, graph, run, answer ? &result : NULL);
    return as_scores(status, &result, answer);
}

wg_status wg_score_file(const wg_variant *variant, const char *path, wg_run *run, wg_graph *graph,
                        wg_scores *answer) {
    const wg_kernel *kernel = kernel_of(variant)->kernel;
    if (run) {
        wg_options *options = &run->options;
        options->directed = true;
        options->follow_weights &= !kernel->weighted;
        options->weights = options->follow_weights || (options->weights && kernel->weighted);
    }
    wg_result result = {0};
    wg_status status = wg_solve_file_prepared(kernel_of(variant), variant, path, run, graph,
                                              answer ? &result : NULL);
    return as_scores(status, &result, answer);
}

void wg_triangles_free(wg_triangles *answer) {
    if (!answer)
        return;
    wg_pool_free(&answer->pool);
    *answer = (wg_triangles){0};
}

void wg_communities_free(wg_communities *answer) {
    if (!answer)
        return;
    wg_pool_free(&answer->pool);
    *answer = (wg_communities){0};
}

void wg_scores_free(wg_scores *answer) {
    if (!answer)
        return;
    wg_pool_free(&answer->pool);
    *answer = (wg_scores){0};
}

void wg_post(wg_visit *visit, wg_vertex to, const void *message) {
    wg_send_message(visit, to, message);
}

void wg_post_said(wg_visit *visit, wg_vertex slot) {
    wg_send_broadcast(visit, slot);
}

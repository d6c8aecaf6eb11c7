// The variants of the first release.
#undef WG_NO_DEPRECATED
#include "compat/compat.h"
#include "wedge/registry.h"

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

bool wg_was_in_first_release(const wg_variant *variant) {
    for (size_t i = 0; i < wg_variant_count; i++)
        if (wg_variants[i] == variant)
            return true;
    return false;
}

bool wg_is_newer_than_plugins(const wg_kernel *kernel) {
    return kernel == &wg_closeness_kernel;
}

// What from_python.py compares the package with: the C library's own build and kernel.
#include <math.h>

#include "wedge.h"

__attribute__((visibility("default"))) double time_csr(const char *kernel, int threads,
                                                       wg_vertex vertex_count,
                                                       const uint64_t *offsets,
                                                       const wg_vertex *heads);

// The rows must be symmetric. Gives seconds, or NaN after a failure.
double time_csr(const char *kernel, int threads, wg_vertex vertex_count, const uint64_t *offsets,
                const wg_vertex *heads) {
    wg_run run = wg_run_new(NULL);
    run.options.threads = threads;
    run.options.exhaustive = true;
    run.options.input.undirected = true;
    wg_graph graph = {0};
    wg_result result = {0};
    double start = wg_now();
    bool done = wg_prepare(wg_describe_kernel(kernel), NULL, &run.options, &run.error) == WG_OK &&
                wg_graph_from_csr(vertex_count, offsets, heads, NULL, &run, &graph) == WG_OK &&
                wg_run_kernel(kernel, NULL, &graph, &run, &result) == WG_OK;
    double seconds = wg_now() - start;
    wg_result_free(&result);
    wg_graph_free(&graph);
    return done ? seconds : NAN;
}

// `parallel` with vector intersections, and with rows that shed their edges as those go (Che et
// al., 2020).
#include <omp.h>
#include <stdio.h>

#include "variants/ktruss/ktruss.h"

// With fewer edges, and rows this short, each pass is over before a team has its cache lines.
enum { FEW_EDGES = 1 << 17, EDGES_PER_VERTEX = 2 };

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    const int threads = omp_get_max_threads();
    if (graph->edge_count < FEW_EDGES &&
        graph->edge_count <= (uint64_t)EDGES_PER_VERTEX * graph->vertex_count) {
        snprintf(run->choice, sizeof run->choice, "one thread, as the graph is small and sparse");
        omp_set_num_threads(1);
    }
    wg_status status = wg_peel_edges(graph, true, run, result->columns->items);
    omp_set_num_threads(threads);
    return status;
}

const wg_variant wg_ktruss_auto = {
    .kernel = &wg_ktruss_kernel,
    .name = "auto",
    .summary = "parallel peeling with vector intersections, on shrinking rows",
    .vector = true,
    .run.solve = solve,
};

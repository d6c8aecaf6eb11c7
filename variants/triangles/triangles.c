#include "wedge/triangles.h"

#include <inttypes.h>
#include <math.h>

#include "variants/triangles/tuned/tuned.h"
#include "wedge/read.h"

const wg_kernel wg_triangles_kernel = {
    .name = "triangles",
    .summary = "count triangles exactly",
    .baseline = "merge",
    .tuned = "auto",
};

// Most variants give only the total.
static wg_status add_per_vertex(const wg_graph *graph, wg_run *run, wg_triangles *answer) {
    uint64_t count = answer->count;
    wg_status status = wg_count_per_vertex(graph, run, answer);
    if (status == WG_OK && answer->count != count)
        return wg_fail(&run->error, WG_WRONG,
                       "counted %" PRIu64 " triangles, but vertex by vertex there are %" PRIu64,
                       count, answer->count);
    return status;
}

wg_status wg_count_triangles(const wg_variant *counter, const wg_graph *graph, wg_run *run,
                             wg_triangles *answer) {
    *answer = (wg_triangles){0};
    if (graph->directed)
        return wg_fail(&run->error, WG_BAD_INPUT,
                       "this kernel needs a graph built without options.directed");
    wg_run_begin(run, counter, WG_KERNEL);
    wg_status status = counter->run.triangles(graph, run, answer);
    if (status == WG_OK && run->options.per_vertex && !answer->per_vertex)
        status = add_per_vertex(graph, run, answer);
    if (status != WG_OK)
        wg_triangles_free(answer);
    wg_run_end(run);
    return status;
}

wg_status wg_count_triangles_file(const wg_variant *counter, const char *path, wg_run *run,
                                  wg_graph *graph, wg_triangles *answer) {
    *answer = (wg_triangles){0};
    wg_status status = wg_load(path, run, graph);
    if (status == WG_OK)
        status = wg_count_triangles(counter, graph, run, answer);
    if (status != WG_OK)
        wg_graph_free(graph);
    return status;
}

void wg_triangles_free(wg_triangles *answer) {
    wg_pool_free(&answer->pool);
    *answer = (wg_triangles){0};
}

static double pairs_at(const wg_graph *graph, wg_vertex v) {
    double degree = wg_degree(graph, v);
    return degree * (degree - 1) / 2;
}

double wg_local_clustering(const wg_graph *graph, const wg_triangles *answer, wg_vertex v) {
    return wg_degree(graph, v) < 2 ? 0 : (double)answer->per_vertex[v] / pairs_at(graph, v);
}

double wg_average_clustering(const wg_graph *graph, const wg_triangles *answer) {
    double sum = 0;
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        sum += wg_local_clustering(graph, answer, v);
    return graph->vertex_count ? sum / graph->vertex_count : NAN;
}

double wg_transitivity(const wg_graph *graph, const wg_triangles *answer) {
    double pairs = 0;
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        pairs += pairs_at(graph, v);
    return pairs > 0 ? 3 * (double)answer->count / pairs : NAN;
}

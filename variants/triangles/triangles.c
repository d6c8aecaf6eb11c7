#include "wedge/triangles.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <sys/stat.h>

#include "variants/triangles/tuned/tuned.h"
#include "wedge/ranks.h"
#include "wedge/read.h"

extern const wg_variant wg_triangles_auto, wg_triangles_blocked;

const wg_kernel wg_triangles_kernel = {
    .name = "triangles",
    .summary = "count triangles exactly",
    .baseline = "merge",
    .tuned = &wg_triangles_auto,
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
    wg_status status = wg_check_takes_graph(counter, &run->error);
    if (status != WG_OK)
        return status;
    if (graph->directed)
        return wg_fail(&run->error, WG_BAD_INPUT,
                       "this kernel needs a graph built without options.directed");
    wg_run_begin(run, counter, WG_KERNEL);
    status = counter->run.triangles(graph, run, answer);
    if (status == WG_OK && run->options.per_vertex && !answer->per_vertex)
        status = add_per_vertex(graph, run, answer);
    if (status != WG_OK)
        wg_triangles_free(answer);
    wg_run_end(run);
    return status;
}

// The counts at each vertex need the graph in memory, so one process reads the file again for them.
static wg_status add_per_vertex_from(const char *path, wg_run *run, wg_graph *graph,
                                     wg_triangles *answer) {
    wg_graph_free(graph);
    wg_status status = wg_load(path, run, graph);
    if (status != WG_OK)
        return status;
    wg_add_remark(run, "the counts at each vertex come from reading it again, into memory");
    wg_run_begin(run, wg_triangles_kernel.tuned, WG_KERNEL);
    status = add_per_vertex(graph, run, answer);
    wg_run_end(run);
    return status;
}

static wg_status count_in_file(const wg_variant *counter, const char *path, wg_run *run,
                               wg_graph *graph, wg_triangles *answer) {
    const wg_options *options = &run->options;
    struct stat about;
    bool piped = strcmp(path, "-") == 0 || (stat(path, &about) == 0 && S_ISFIFO(about.st_mode));
    if (options->per_vertex && (options->memory || piped))
        return wg_fail(&run->error, WG_DECLINED,
                       "%s gives only the total; --output and --clustering read the file again, "
                       "into memory, so they take no cap and no pipe",
                       counter->name);
    run->options.weights = false;
    wg_run_begin(run, counter, WG_READ);
    wg_status status = counter->run.triangles_file(path, run, graph, answer);
    wg_run_end(run);
    if (options->order)
        wg_add_remark(run, "%s orders by degree, whatever --order says", counter->name);
    wg_ranks *ranks = counter->needs == &wg_needs_mpi ? options->ranks : NULL;
    if (status == WG_OK && options->per_vertex && (!ranks || ranks->rank == 0))
        status = add_per_vertex_from(path, run, graph, answer);
    status = wg_ranks_agree(ranks, status, &run->error);
    if (status != WG_OK)
        wg_triangles_free(answer);
    return status;
}

wg_status wg_count_triangles_file(const wg_variant *counter, const char *path, wg_run *run,
                                  wg_graph *graph, wg_triangles *answer) {
    *answer = (wg_triangles){0};
    *graph = (wg_graph){0};
    if (run->options.memory && counter == wg_triangles_kernel.tuned)
        counter = &wg_triangles_blocked;
    if (run->options.memory && (!counter->from_file || counter->needs == &wg_needs_mpi))
        return wg_fail(&run->error, WG_DECLINED, "%s cannot keep to a memory cap; blocked does",
                       counter->name);
    wg_status status = counter->from_file ? count_in_file(counter, path, run, graph, answer)
                                          : wg_load(path, run, graph);
    if (status == WG_OK && !counter->from_file)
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

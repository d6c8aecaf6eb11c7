// Triangle counting, as the harness and wedge/kernel.h see it.
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>

#include "variants/triangles/tuned/tuned.h"
#include "wedge/kernel.h"
#include "wedge/ranks.h"
#include "wedge/read.h"

extern const wg_variant wg_triangles_auto, wg_triangles_blocked;

const wg_kernel wg_triangles_kernel = {
    .name = "triangles",
    .summary = "count triangles exactly",
    .baseline = "merge",
    .tuned = &wg_triangles_auto,
};

static const wg_parameter clustering = {
    "clustering", WG_FLAG, NULL, "add transitivity and average clustering", .one_answer = true};
static const wg_parameter memory = {"memory",       WG_BYTES,
                                    NULL,           "count out of core, within this much: 256M, 8G",
                                    .tuning = true, WG_OPTION(memory)};
static const wg_parameter scratch = {
    "scratch",      WG_TEXT,           NULL, "where its files go meanwhile (TMPDIR)", "DIR",
    .tuning = true, WG_OPTION(scratch)};

static wg_status prepare(wg_options *options, wg_error *error) {
    (void)error;
    options->per_vertex |= wg_get_integer(options, &clustering) != 0;
    return WG_OK;
}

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

static wg_status take_answer(wg_status status, const wg_triangles *answer, wg_result *result) {
    result->pool = answer->pool;
    wg_set_count(result, "triangles", answer->count);
    if (answer->per_vertex)
        result->columns[result->column_count++] =
            (wg_values){"triangles", WG_COUNT, answer->per_vertex};
    return status;
}

static wg_status call(const wg_variant *counter, const wg_graph *graph, wg_run *run,
                      wg_result *result) {
    wg_triangles answer = {0};
    wg_status status = counter->run.triangles(graph, run, &answer);
    if (status == WG_OK && run->options.per_vertex && !answer.per_vertex)
        status = add_per_vertex(graph, run, &answer);
    return take_answer(status, &answer, result);
}

// The counts at each vertex need the graph in memory, so one process reads the file again for them.
static wg_status add_per_vertex_from(const char *path, wg_run *run, wg_graph *graph,
                                     wg_triangles *answer) {
    wg_run_end(run);
    wg_graph_free(graph);
    wg_status status = wg_load(path, run, graph);
    wg_run_begin(run, wg_triangles_kernel.tuned, WG_KERNEL);
    if (status != WG_OK)
        return status;
    wg_add_remark(run, "the counts at each vertex come from reading it again, into memory");
    return add_per_vertex(graph, run, answer);
}

static wg_status call_on_file(const wg_variant *counter, const char *path, wg_run *run,
                              wg_graph *graph, wg_result *result) {
    const wg_options *options = &run->options;
    struct stat about;
    bool piped = strcmp(path, "-") == 0 || (stat(path, &about) == 0 && S_ISFIFO(about.st_mode));
    if (options->per_vertex && (options->memory || piped))
        return wg_fail(&run->error, WG_DECLINED,
                       "%s gives only the total; --output and --clustering read the file again, "
                       "into memory, so they take no cap and no pipe",
                       counter->name);
    run->options.weights = false;
    wg_triangles answer = {0};
    wg_status status = counter->run.triangles_file(path, run, graph, &answer);
    if (options->order)
        wg_add_remark(run, "%s orders by degree, whatever --order says", counter->name);
    wg_ranks *ranks = counter->needs == &wg_needs_mpi ? options->ranks : NULL;
    if (status == WG_OK && options->per_vertex && (!ranks || ranks->rank == 0))
        status = add_per_vertex_from(path, run, graph, &answer);
    return take_answer(status, &answer, result);
}

static wg_status summarise(const wg_graph *graph, wg_run *run, wg_result *result) {
    if (!run->options.per_vertex)
        return WG_OK;
    const wg_triangles answer = {wg_find_field(result, "triangles")->count, result->columns->items};
    double *local = wg_add_column(result, "clustering", WG_NUMBER, graph->vertex_count);
    for (wg_vertex v = 0; local && v < graph->vertex_count; v++)
        local[v] = wg_local_clustering(graph, &answer, v);
    if (wg_get_integer(&run->options, &clustering)) {
        wg_set_number(result, "transitivity", wg_transitivity(graph, &answer));
        wg_set_number(result, "average_clustering", wg_average_clustering(graph, &answer));
    }
    return WG_OK;
}

static wg_status expect(const wg_graph *graph, const wg_options *options, wg_result *expected,
                        wg_error *error) {
    (void)options;
    uint64_t count = 0;
    wg_status status = wg_recount_triangles(graph, &count, expected->columns->items, error);
    wg_set_count(expected, "triangles", count);
    return status;
}

const wg_kernel_descriptor wg_triangles_descriptor = {
    .kernel = &wg_triangles_kernel,
    .parameters = WG_PARAMETERS(&clustering, &memory, &scratch),
    .fields = WG_QUANTITIES(
        {"triangles", WG_COUNT, "sets of three vertices that are pairwise joined"},
        {"transitivity", WG_NUMBER, "with clustering: the share of paths of two edges that close"},
        {"average_clustering", WG_NUMBER, "with clustering: the mean of the local coefficients"}),
    .values = WG_QUANTITIES({"triangles", WG_COUNT, "those that the vertex is in"},
                            {"clustering", WG_NUMBER, "its local clustering coefficient"}),
    .example = "graph.txt.gz --clustering",
    .exact = true,
    .values_on_request = true,
    .ordered = true,
    .out_of_core = &wg_triangles_blocked,
    .expect = expect,
    .prepare = prepare,
    .summarise = summarise,
    .call = call,
    .call_on_file = call_on_file,
};

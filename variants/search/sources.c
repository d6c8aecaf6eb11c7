#include "variants/search/sources.h"

#include <math.h>
#include <string.h>

#include "common/vertex_index.h"

const wg_parameter wg_source_list_parameter = {"source", WG_TEXT,
                                               NULL,     "the vertices to start from (all of them)",
                                               "ID,...", WG_OPTION(source)};
const wg_parameter wg_samples_parameter = {
    "samples",  WG_INTEGER,
    NULL,       "instead, draw so many of those with an arc out (in a benchmark, a few)",
    .least = 1, .excludes = "source"};
const wg_parameter wg_draw_seed_parameter = {"seed", WG_INTEGER, "1", "seed of that draw",
                                             WG_RELEASED_OPTION(seed)};

const wg_parameter wg_by_weights_parameter = {"weighted", WG_FLAG, NULL,
                                              "take the weights as lengths, in place of hops",
                                              .excludes = "unweighted"};
const wg_parameter wg_top_scores_parameter = {"top",
                                              WG_INTEGER,
                                              "10",
                                              "print the K highest scores",
                                              "K",
                                              .least = 1,
                                              .most = INT32_MAX,
                                              .one_answer = true};

wg_status wg_prepare_lengths(wg_options *options, wg_error *error) {
    (void)error;
    options->weights = wg_get_integer(options, &wg_by_weights_parameter);
    options->follow_weights = false;
    return WG_OK;
}

wg_graph wg_with_lengths(const wg_graph *graph, const wg_options *options) {
    wg_graph view = *graph;
    if (!wg_get_integer(options, &wg_by_weights_parameter))
        view.weights = view.in_weights = NULL;
    return view;
}

wg_status wg_check_lengths(const wg_graph *graph, bool positive, wg_error *error) {
    double least = INFINITY;
    double sum = 0;
    for (uint64_t e = 0; graph->weights && e < graph->offsets[graph->vertex_count]; e++) {
        least = graph->weights[e] < least ? graph->weights[e] : least;
        sum += graph->weights[e];
    }
    if (isinf(sum * graph->vertex_count))
        return wg_fail(error, WG_BAD_INPUT,
                       "the distances may overflow a double; scale the weights down");
    return positive && least == 0
               ? wg_fail(error, WG_BAD_INPUT,
                         "an edge weighs 0, so the shortest paths cannot be counted; "
                         "--zero-weights drop leaves such edges out")
               : WG_OK;
}

void wg_summarise_scores(const wg_graph *graph, bool per_edge, wg_run *run, wg_result *result) {
    const double *scores = result->columns->items;
    double highest = 0;
    for (uint64_t i = 0; i < (per_edge ? graph->offsets[graph->vertex_count] : graph->vertex_count);
         i++)
        highest = fmax(highest, scores[i]);
    wg_set_number(result, "highest_score", highest);
    if (!per_edge)
        wg_set_top(result, result->columns->name, graph->vertex_count,
                   (uint64_t)wg_get_integer(&run->options, &wg_top_scores_parameter));
    if (wg_get_integer(&run->options, &wg_by_weights_parameter) && !graph->weights &&
        run->options.reading && !run->options.reading->weighted)
        wg_add_remark(run, "it has no weights for --weighted to follow");
}

// A name may have commas in it, so the longest run of the list's parts that is an id counts.
// Returns its length, or 0.
static size_t take_id(const wg_vertex_index *index, const char *text, wg_vertex *v) {
    size_t first = strcspn(text, ",");
    size_t size = index->graph->names.text ? strnlen(text, WG_LONGEST_NAME) : first;
    for (; size >= first && size > 0; size--)
        if ((text[size] == ',' || text[size] == '\0') && wg_look_up_vertex(index, text, size, v))
            return size;
    return 0;
}

static wg_status parse_sources(const wg_graph *graph, const char *text, wg_result *result,
                               wg_error *error) {
    wg_pool pool = {0};
    wg_vertex_index index = wg_index_vertices(graph, &pool);
    bool *listed = WG_TAKE(&pool, graph->vertex_count, bool);
    wg_vertex *sources = WG_TAKE(&result->pool, strlen(text) / 2 + 1, wg_vertex);
    wg_status status = sources ? wg_pool_status(&pool, error) : wg_out_of_memory(error);
    result->sources = (wg_list){sources};
    for (bool more = true; more && status == WG_OK;) {
        wg_vertex v = 0;
        size_t size = take_id(&index, text, &v);
        if (size == 0)
            status =
                wg_fail(error, WG_BAD_INPUT, "the source, '%.*s', is not a vertex of the graph",
                        (int)strcspn(text, ","), text);
        else if (listed[v])
            status =
                wg_fail(error, WG_BAD_INPUT, "the source '%.*s' is given twice", (int)size, text);
        else
            listed[sources[result->sources.count++] = v] = true;
        more = text[size] == ',';
        text += size + 1;
    }
    wg_pool_free(&pool);
    return status;
}

wg_status wg_choose_sources(const wg_graph *graph, const wg_options *options, uint32_t in_benchmark,
                            wg_result *result, wg_error *error) {
    if (options->source)
        return parse_sources(graph, options->source, result, error);
    uint64_t count = (uint64_t)wg_get_integer(options, &wg_samples_parameter);
    if (count == 0)
        count = options->exhaustive ? graph->vertex_count : in_benchmark;
    result->sources = wg_draw_sources(
        graph, (uint64_t)wg_get_integer(options, &wg_draw_seed_parameter), count, &result->pool);
    return wg_pool_status(&result->pool, error);
}

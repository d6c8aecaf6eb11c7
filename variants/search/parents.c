#include "variants/search/parents.h"

#include <math.h>

#include "common/frontier.h"
#include "common/relaxed.h"
#include "common/tasks.h"
#include "variants/driver/driver.h"

const wg_parameter wg_parents_parameter = {"parents", WG_FLAG, NULL,
                                           "also find the vertex before each on a shortest path"};

wg_vertex *wg_add_parents(const wg_graph *graph, const wg_options *options, wg_result *result) {
    return wg_get_integer(options, &wg_parents_parameter)
               ? wg_add_column(result, "parent", WG_VERTEX, graph->vertex_count)
               : NULL;
}

// NULL unless they are wanted and there. A plugin may add columns of its own.
static wg_vertex *parents_in(const wg_result *result, const wg_options *options) {
    const bool wanted = wg_get_integer(options, &wg_parents_parameter);
    for (uint32_t i = 1; wanted && i < result->column_count; i++)
        if (result->columns[i].type == WG_VERTEX && strcmp(result->columns[i].name, "parent") == 0)
            return result->columns[i].items;
    return NULL;
}

typedef struct {
    const wg_graph *graph;
    const void *lengths;
    wg_vertex *parents;
    wg_vertex source;
    bool given;   // the variant has found most
    bool orphans; // some vertex is reached only over arcs that add nothing to its distance
} tree;

static void find_by_hops(void *context, uint64_t first, uint64_t end) {
    const tree *state = context;
    const uint32_t *hops = state->lengths;
    for (wg_vertex v = (wg_vertex)first; v < end; v++) {
        const wg_list row = wg_row(wg_in_rows(state->graph), v);
        uint32_t i = hops[v] == WG_UNREACHED ? row.count : 0;
        while (i < row.count && hops[row.items[i]] >= hops[v])
            i++;
        state->parents[v] = i < row.count ? row.items[i] : WG_UNREACHED;
    }
}

static void find_by_distances(void *context, uint64_t first, uint64_t end) {
    tree *state = context;
    const wg_graph *graph = state->graph;
    const double *distances = state->lengths;
    const double *weights = graph->in_weights;
    for (wg_vertex v = (wg_vertex)first; v < end; v++) {
        if (state->given && state->parents[v] != WG_UNREACHED)
            continue;
        const double own = distances[v];
        const uint64_t stop = graph->in_offsets[v + 1];
        uint64_t e = own == INFINITY ? stop : graph->in_offsets[v];
        for (; e < stop; e++) {
            const double before = distances[graph->in_neighbours[e]];
            if ((before + (weights ? weights[e] : 1) == own) & (before < own))
                break;
        }
        state->parents[v] = e < stop ? graph->in_neighbours[e] : WG_UNREACHED;
        if (e == stop && own < INFINITY && v != state->source)
            WG_STORE(state->orphans, true);
    }
}

static void find_parents(tree *state, wg_type type) {
    const wg_vertex n = state->graph->vertex_count;
    wg_for_ranges(n, wg_vertices_per_task(n, state->given ? n : state->graph->offsets[n]),
                  type == WG_HOPS ? find_by_hops : find_by_distances, state);
    state->parents[state->source] = state->source;
}

// Among equally distant vertices, parents could form a cycle. So those grow from the tree outwards.
static void adopt_orphans(const tree *state, wg_pool *pool) {
    const wg_graph *graph = state->graph;
    const double *distances = state->lengths;
    wg_vertex *queue = WG_TAKE(pool, graph->vertex_count, wg_vertex);
    wg_vertex count = 0;
    for (wg_vertex v = 0; queue && v < graph->vertex_count; v++)
        if (state->parents[v] != WG_UNREACHED)
            queue[count++] = v;
    for (wg_vertex next = 0; next < count; next++) {
        const wg_vertex u = queue[next];
        for (uint64_t e = graph->offsets[u]; e < graph->offsets[u + 1]; e++) {
            const wg_vertex v = graph->neighbours[e];
            if (state->parents[v] == WG_UNREACHED &&
                distances[u] + wg_weight(graph, e) == distances[v])
                state->parents[queue[count++] = v] = u;
        }
    }
    wg_pool_drop(pool, queue);
}

wg_status wg_search_with_parents(const wg_quantity *column, const wg_variant *variant,
                                 const wg_graph *graph, wg_run *run, wg_result *result) {
    const wg_vertex n = graph->vertex_count;
    if (!wg_add_column(result, column->name, column->type, n))
        return wg_out_of_memory(&run->error);
    wg_status status = wg_call_variant(variant, graph, run, result);
    wg_vertex *given = parents_in(result, &run->options);
    if (status != WG_OK || (given && column->type == WG_HOPS))
        return status;
    tree state = {graph, result->columns->items,
                  given ? given : wg_add_parents(graph, &run->options, result), result->source,
                  given != NULL};
    if (state.parents) {
        wg_enter_step(run, "parents");
        find_parents(&state, column->type);
    }
    // A given parent may be as distant as its child, and be an orphan itself.
    if (state.given && state.orphans) {
        state.given = false;
        find_parents(&state, column->type);
    }
    if (state.parents && state.orphans)
        adopt_orphans(&state, &result->pool);
    return wg_pool_status(&result->pool, &run->error);
}

wg_status wg_search_file(const wg_variant *variant, const char *path, wg_run *run,
                         wg_graph *outline, wg_result *result) {
    if (wg_get_integer(&run->options, &wg_parents_parameter))
        return wg_fail(&run->error, WG_DECLINED,
                       "%s does not take --parents, which needs the whole graph", variant->name);
    return wg_call_variant_on_file(variant, path, run, outline, result);
}

static bool is_tight(const wg_graph *graph, const wg_values *lengths, wg_vertex u, wg_vertex v) {
    const wg_list row = wg_neighbours(graph, u);
    const uint32_t i = wg_count_below(row, v);
    return i < row.count && row.items[i] == v && wg_item_number(lengths, v) < INFINITY &&
           wg_item_number(lengths, u) +
                   (lengths->type == WG_HOPS ? 1 : wg_weight(graph, graph->offsets[u] + i)) ==
               wg_item_number(lengths, v);
}

// Each parent must account for its child's distance exactly, and lead on to the source.
static wg_status verify_parents(const wg_graph *graph, const wg_result *found,
                                const wg_vertex *parents, wg_error *error) {
    for (wg_vertex v = 0; v < graph->vertex_count; v++) {
        bool fits =
            v == found->source ? parents[v] == v
            : parents[v] < graph->vertex_count
                ? is_tight(graph, found->columns, parents[v], v)
                : parents[v] == WG_UNREACHED && wg_item_number(found->columns, v) == INFINITY;
        if (!fits)
            return wg_fail(error, WG_WRONG, "the parent of vertex %s is on no shortest path to it",
                           WG_SHOW_ID(graph, v));
    }
    wg_pool pool = {0};
    wg_vertex *walks =
        WG_TAKE(&pool, graph->vertex_count, wg_vertex); // the first over each, plus 1
    wg_status status = wg_pool_status(&pool, error);
    for (wg_vertex v = 0; status == WG_OK && v < graph->vertex_count; v++) {
        wg_vertex at = parents[v] == WG_UNREACHED ? found->source : v;
        for (; at != found->source && !walks[at]; at = parents[at])
            walks[at] = v + 1;
        if (walks[at] == v + 1)
            status = wg_fail(error, WG_WRONG, "the parents of vertex %s go round in a cycle",
                             WG_SHOW_ID(graph, v));
    }
    wg_pool_free(&pool);
    return status;
}

wg_status wg_verify_search(const wg_kernel_descriptor *kernel, const wg_graph *graph,
                           const wg_options *options, const wg_result *expected,
                           const wg_result *found, wg_error *error) {
    const wg_vertex *parents = parents_in(found, options);
    wg_status status = wg_compare_results(graph, kernel, expected, found, error);
    return status == WG_OK && parents ? verify_parents(graph, found, parents, error) : status;
}

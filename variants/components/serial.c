// One depth-first search that closes a component whenever it leaves its first vertex (Tarjan,
// 1972). Its stack is an array, so a long path does no harm.
#include "variants/components/components.h"

typedef struct {
    wg_vertex vertex;
    uint32_t next_arc;
    uint32_t lowest; // of the places on the open list that its descendants have an arc to
} frame;

typedef struct {
    const wg_graph *graph;
    bool both_ways;
    wg_vertex *labels;
    wg_vertex *open;  // visited, and not yet in a component; from place 1
    uint32_t *places; // of each vertex there; 0 if it has not been visited
    frame *frames;
    uint32_t open_count, height;
} search;

static void enter(search *state, wg_vertex v) {
    state->open[state->places[v] = ++state->open_count] = v;
    state->frames[state->height++] = (frame){v, 0, state->open_count};
}

// Returns the first neighbour that has not been visited, or WG_NO_LABEL.
static wg_vertex go_on(const search *state, frame *top) {
    wg_list out = wg_neighbours(state->graph, top->vertex);
    wg_list in = state->both_ways ? wg_row(wg_in_rows(state->graph), top->vertex) : (wg_list){0};
    while (top->next_arc < out.count + in.count) {
        uint32_t arc = top->next_arc++;
        wg_vertex v = arc < out.count ? out.items[arc] : in.items[arc - out.count];
        if (state->labels[v] != WG_NO_LABEL)
            continue;
        if (!state->places[v])
            return v;
        top->lowest = (uint32_t)wg_min(top->lowest, state->places[v]);
    }
    return WG_NO_LABEL;
}

static void leave(search *state) {
    frame *top = &state->frames[--state->height];
    if (top->lowest < state->places[top->vertex])
        top[-1].lowest = (uint32_t)wg_min(top[-1].lowest, top->lowest);
    else
        while (state->open_count >= top->lowest)
            state->labels[state->open[state->open_count--]] = top->vertex;
}

wg_status wg_label_depth_first(const wg_graph *graph, wg_run *run, wg_vertex *labels) {
    enum { BETWEEN_REPORTS = 1024 };
    wg_vertex n = graph->vertex_count;
    wg_pool pool = {0};
    search state = {graph,
                    graph->directed && !wg_asks_for_strong(&run->options),
                    labels,
                    WG_TAKE(&pool, (size_t)n + 1, wg_vertex),
                    WG_TAKE(&pool, n, uint32_t),
                    WG_TAKE(&pool, n, frame)};
    uint64_t steps = 0;
    for (wg_vertex root = 0; !pool.failed && root < n; root++) {
        if (labels[root] == WG_NO_LABEL)
            enter(&state, root);
        while (state.height > 0) {
            if (++steps % BETWEEN_REPORTS == 0 &&
                !wg_keep_going(run, "searching", (double)steps / 2 / n))
                return wg_pool_finish(&pool, &run->error);
            wg_vertex next = go_on(&state, &state.frames[state.height - 1]);
            if (next == WG_NO_LABEL)
                leave(&state);
            else
                enter(&state, next);
        }
    }
    return wg_pool_finish(&pool, &run->error);
}

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    wg_vertex *labels = result->columns->items;
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        labels[v] = WG_NO_LABEL;
    return wg_label_depth_first(graph, run, labels);
}

const wg_variant wg_components_serial = {
    .kernel = &wg_components_kernel,
    .name = "serial",
    .summary = "Tarjan's depth-first search",
    .serial = true,
    .run.solve = solve,
};

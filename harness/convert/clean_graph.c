// Writes a graph that has been built already.
#include "harness/convert/conversion.h"
#include "harness/convert/writers.h"

static bool add_row(wg_arc_writer *writer, const wg_graph *graph, wg_vertex u, bool weighted) {
    bool fits = true;
    for (uint64_t e = graph->offsets[u];
         fits && e < graph->offsets[u + 1] && (graph->directed || graph->neighbours[e] < u); e++)
        fits = wg_writer_add(writer, u, graph->neighbours[e],
                             weighted && graph->weights ? &graph->weights[e] : NULL);
    if (fits && weighted && wg_has_loop(graph, u))
        fits = wg_writer_add(writer, u, u,
                             graph->weights ? &(double){wg_loop_weight(graph, u)} : NULL);
    return fits;
}

// Their ends are the vertices.
static void list_arcs(const wg_graph *graph, bool weighted, wg_arcs *arcs) {
    *arcs = (wg_arcs){.undirected = !graph->directed};
    wg_arc_writer writer = {.target = arcs};
    arcs->declared = WG_TAKE(&arcs->id_pool, graph->vertex_count, bool);
    bool fits = arcs->declared;
    for (wg_vertex u = 0; fits && u < graph->vertex_count; u++) {
        arcs->declared[u] = true;
        fits = add_row(&writer, graph, u, weighted);
    }
    if (!fits || !wg_writer_flush(&writer))
        die(EXIT_RUN_FAILED, "out of memory");
    arcs->id_limit = graph->vertex_count;
}

void write_clean_graph(const wg_graph *graph, bool weighted, wg_format wanted, const char *path) {
    wg_arcs arcs;
    list_arcs(graph, weighted, &arcs);
    wg_options options = wg_default_options();
    wg_run run = wg_run_new(&options);
    write_graph(&arcs, &run, wanted, open_output(path), (value_columns){0});
}

typedef struct {
    const wg_graph *graph;
    value_columns values;
} listing;

static void put_vertex(line_buffer *line, const wg_graph *graph, wg_vertex v) {
    put_id(line, graph->names, v, graph->ids[v]);
}

static void end_with_values(line_buffer *line, const listing *list, size_t index) {
    EACH (column, list->values) {
        put_char(line, '\t');
        if (column->type == WG_VERTEX)
            put_vertex(line, list->graph, ((const wg_vertex *)column->items)[index]);
        else
            put_value(line, column, index);
    }
    put_char(line, '\n');
}

static void write_vertex(line_buffer *line, size_t v, const void *context) {
    put_vertex(line, ((const listing *)context)->graph, (wg_vertex)v);
    end_with_values(line, context, v);
}

static void write_edges_of(line_buffer *line, size_t u, const void *context) {
    const wg_graph *graph = ((const listing *)context)->graph;
    for (uint64_t e = graph->offsets[u]; e < graph->offsets[u + 1]; e++) {
        if (!graph->directed && graph->neighbours[e] < u)
            continue;
        put_vertex(line, graph, (wg_vertex)u);
        put_char(line, '\t');
        put_vertex(line, graph, graph->neighbours[e]);
        end_with_values(line, context, e);
    }
}

void write_values(const wg_graph *graph, value_columns values, output *out) {
    if (!holds_values(format_by_ending(out->path))) {
        write_lines(out->file, graph->vertex_count, values.per_edge ? write_edges_of : write_vertex,
                    &(listing){graph, values});
        close_output(out);
        return;
    }
    wg_arcs arcs;
    list_arcs(graph, true, &arcs);
    arcs.ids = graph->ids;
    arcs.names = graph->names;
    strings losses = write_graph(&arcs, NULL, format_by_ending(out->path), out, values);
    EACH (loss, losses)
        note("%s: %s", out->path, *loss);
}

static void write_row(line_buffer *line, size_t u, const void *context) {
    const wg_graph *graph = context;
    for (uint64_t e = graph->offsets[u]; e < graph->offsets[u + 1] && graph->neighbours[e] < u;
         e++) {
        put_integer(line, u);
        put_char(line, '\t');
        put_integer(line, graph->neighbours[e]);
        put_char(line, '\n');
    }
}

void write_clean_edges(const wg_graph *graph, FILE *file) {
    write_lines(file, graph->vertex_count, write_row, graph);
}

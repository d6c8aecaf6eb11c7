// Writes a graph that has been built already.
#include "common/write/conversion.h"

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
static wg_status list_arcs(const wg_graph *graph, bool weighted, wg_arcs *arcs, wg_error *error) {
    *arcs = (wg_arcs){.undirected = !graph->directed};
    wg_arc_writer writer = {.target = arcs};
    arcs->declared = WG_TAKE(&arcs->id_pool, graph->vertex_count, bool);
    bool fits = arcs->declared;
    for (wg_vertex u = 0; fits && u < graph->vertex_count; u++) {
        arcs->declared[u] = true;
        fits = add_row(&writer, graph, u, weighted);
    }
    fits = fits && wg_writer_flush(&writer);
    arcs->id_limit = graph->vertex_count;
    if (fits)
        return WG_OK;
    wg_arcs_free(arcs);
    return wg_out_of_memory(error);
}

wg_status wg_write_clean_graph(const wg_graph *graph, bool weighted, wg_format format,
                               wg_destination *to, wg_run *run) {
    wg_arcs arcs;
    wg_status status = list_arcs(graph, weighted, &arcs, &run->error);
    return status == WG_OK ? wg_write_arcs(&arcs, (wg_value_columns){0}, format, to, run) : status;
}

wg_status wg_write_with_values(const wg_graph *graph, wg_value_columns values, wg_format format,
                               wg_destination *to, wg_run *run) {
    wg_arcs arcs;
    wg_status status = list_arcs(graph, true, &arcs, &run->error);
    arcs.ids = graph->ids;
    arcs.names = graph->names;
    return status == WG_OK ? wg_write_arcs(&arcs, values, format, to, run) : status;
}

static void write_row(wg_line_buffer *line, size_t u, const void *context) {
    const wg_graph *graph = context;
    for (uint64_t e = graph->offsets[u]; e < graph->offsets[u + 1] && graph->neighbours[e] < u;
         e++) {
        wg_put_integer(line, u);
        wg_put_char(line, '\t');
        wg_put_integer(line, graph->neighbours[e]);
        wg_put_char(line, '\n');
    }
}

wg_status wg_write_clean_edges(const wg_graph *graph, wg_destination *to, wg_error *error) {
    return wg_check_written(wg_write_lines(to->file, graph->vertex_count, write_row, graph), to,
                            error);
}

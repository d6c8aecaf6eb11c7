// Writes a graph that has been built already.
#include "harness/convert/conversion.h"
#include "harness/convert/writers.h"

static bool add_row(wg_arc_writer *writer, const wg_graph *graph, wg_vertex u, bool weighted) {
    bool fits = true;
    for (uint64_t e = graph->offsets[u];
         fits && e < graph->offsets[u + 1] && graph->neighbours[e] < u; e++)
        fits = wg_writer_add(writer, u, graph->neighbours[e],
                             weighted && graph->weights ? &graph->weights[e] : NULL);
    if (fits && weighted && wg_has_loop(graph, u))
        fits = wg_writer_add(writer, u, u,
                             graph->weights ? &(double){wg_loop_weight(graph, u)} : NULL);
    return fits;
}

void write_clean_graph(const wg_graph *graph, bool weighted, wg_format wanted, const char *path) {
    wg_arcs arcs = {.undirected = true};
    wg_arc_writer writer = {.target = &arcs};
    arcs.declared = WG_TAKE(&arcs.id_pool, graph->vertex_count, bool);
    bool fits = arcs.declared;
    for (wg_vertex u = 0; fits && u < graph->vertex_count; u++) {
        arcs.declared[u] = true;
        fits = add_row(&writer, graph, u, weighted);
    }
    if (!fits || !wg_writer_flush(&writer))
        die(EXIT_RUN_FAILED, "out of memory");
    arcs.id_limit = graph->vertex_count;
    wg_options options = wg_default_options();
    wg_run run = wg_run_new(&options);
    write_graph(&arcs, &run, wanted, path);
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

// The formats that hold a clean graph row by row.
#include <inttypes.h>
#include <math.h>

#include "harness/convert/conversion.h"
#include "wedge/build.h"
#include "wedge/registry.h"

// `least` is the lowest weight that the format takes.
static wg_graph build_for(conversion *job, const char *name, bool weighted, double least) {
    wg_graph graph;
    uint64_t arc_count = job->arcs->count;
    require(wg_build(wg_tuned_variant(&wg_build_kernel), job->arcs, job->run, &graph),
            &job->run->error);
    for (uint64_t e = 0; weighted && graph.weights && e < graph.offsets[graph.vertex_count]; e++)
        if (graph.weights[e] != floor(graph.weights[e]) || graph.weights[e] < least ||
            graph.weights[e] > INT32_MAX)
            die(EXIT_BAD_INPUT,
                "%s takes whole weights from %.0f to %d, and this graph has %g; --unweighted "
                "leaves them out",
                name, least, INT32_MAX, graph.weights[e]);
    if (graph.edge_count < arc_count)
        APPEND(job->losses,
               format("self-loops are left out and repeats are merged, leaving %" PRIu64 " %s",
                      graph.edge_count, graph.directed ? "arcs" : "edges"));
    if (graph.weights && !weighted)
        APPEND(job->losses, "the weights are left out");
    return graph;
}

static void write_metis_row(line_buffer *line, size_t v, const void *context) {
    const wg_graph *graph = context;
    for (uint64_t e = graph->offsets[v]; e < graph->offsets[v + 1]; e++) {
        if (e > graph->offsets[v])
            put_char(line, ' ');
        put_integer(line, graph->neighbours[e] + 1);
        if (graph->weights) {
            put_char(line, ' ');
            put_real(line, graph->weights[e]);
        }
    }
    put_char(line, '\n');
}

void write_metis(conversion *job) {
    if (!job->arcs->undirected)
        APPEND(job->losses, "METIS has no directions");
    wg_graph graph = build_for(job, "METIS", true, 1);
    fprintf(job->out->file, "%u %" PRIu64 "%s\n", graph.vertex_count, graph.edge_count,
            graph.weights ? " 1" : "");
    write_lines(job->out->file, graph.vertex_count, write_metis_row, &graph);
    wg_graph_free(&graph);
}

static void write_sg_rows(FILE *file, const wg_graph *graph, bool incoming, bool weighted) {
    const uint64_t *offsets = incoming ? graph->in_offsets : graph->offsets;
    const wg_vertex *neighbours = incoming ? graph->in_neighbours : graph->neighbours;
    const double *weights = incoming ? graph->in_weights : graph->weights;
    uint64_t entries = offsets[graph->vertex_count];
    fwrite(offsets, sizeof *offsets, (size_t)graph->vertex_count + 1, file);
    if (!weighted)
        fwrite(neighbours, sizeof *neighbours, entries, file);
    for (uint64_t e = 0; weighted && e < entries; e++) {
        int32_t entry[2] = {(int32_t)neighbours[e], weights ? (int32_t)weights[e] : 1};
        fwrite(entry, sizeof entry, 1, file);
    }
}

static void write_gap(conversion *job, bool weighted) {
    job->run->options.directed = true;
    wg_graph graph = build_for(job, ".wsg", weighted, 0);
    FILE *file = job->out->file;
    fputc(graph.directed, file);
    fwrite((uint64_t[]){graph.offsets[graph.vertex_count], graph.vertex_count}, sizeof(uint64_t), 2,
           file);
    write_sg_rows(file, &graph, false, weighted);
    if (graph.directed)
        write_sg_rows(file, &graph, true, weighted);
    wg_graph_free(&graph);
}

void write_sg(conversion *job) {
    write_gap(job, false);
}

void write_wsg(conversion *job) {
    write_gap(job, true);
}

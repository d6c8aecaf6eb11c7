// A partition as a file for each part.
#include "common/write/conversion.h"

typedef struct {
    const wg_graph *graph;
    const wg_partition *parts;
    uint32_t part;
} part_lines;

// A part has no quotes.
static void put_vertex(wg_line_buffer *line, const wg_graph *graph, wg_vertex v) {
    if (graph->names.text)
        wg_put_bytes(line, wg_name_of(graph->names, v), strlen(wg_name_of(graph->names, v)));
    else
        wg_put_integer(line, graph->ids[v]);
}

static void put_neighbour(wg_line_buffer *line, const wg_graph *graph, wg_vertex v, double weight) {
    wg_put_char(line, '\t');
    put_vertex(line, graph, v);
    if (graph->weights) {
        wg_put_char(line, ':');
        wg_put_real(line, weight);
    }
}

static void write_row(wg_line_buffer *line, size_t index, const void *context) {
    const part_lines *lines = context;
    const wg_graph *graph = lines->graph;
    wg_vertex v = wg_part_member(lines->parts, lines->part, (wg_vertex)index);
    put_vertex(line, graph, v);
    for (uint64_t e = graph->offsets[v]; e < graph->offsets[v + 1]; e++)
        put_neighbour(line, graph, graph->neighbours[e], wg_weight(graph, e));
    if (wg_has_loop(graph, v))
        put_neighbour(line, graph, v, wg_loop_weight(graph, v));
    wg_put_char(line, '\n');
}

wg_status wg_write_part(const wg_graph *graph, const wg_partition *parts, uint32_t part,
                        wg_destination *to, wg_error *error) {
    bool written = wg_write_lines(to->file, wg_part_size(parts, part), write_row,
                                  &(part_lines){graph, parts, part});
    return wg_check_written(written, to, error);
}

wg_status wg_check_part_names(const wg_graph *graph, const char *path, wg_error *error) {
    for (wg_vertex v = 0; graph->names.text && v < graph->vertex_count; v++) {
        const char *name = wg_name_of(graph->names, v);
        size_t plain = strcspn(name, "\t\r\n");
        if (name[plain])
            return wg_fail(
                error, WG_BAD_INPUT,
                "%s: the name that starts '%.*s' has a tab or a line end, which a part cannot hold",
                path, (int)plain, name);
    }
    return WG_OK;
}

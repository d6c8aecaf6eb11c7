// Lists what a kernel found for each vertex or edge: between tabs, as CSV for a spreadsheet, or as
// JSON.
#include <math.h>

#include "common/utf8.h"
#include "common/write/conversion.h"

typedef struct {
    const wg_graph *graph;
    wg_value_columns values;
    wg_listing listing;
} table;

// A spreadsheet would work it out, even from between quotes.
static bool is_formula(const char *name) {
    return *name && strchr("=+-@\t\r", *name) &&
           !(*name == '-' && name[1] && !name[1 + strspn(name + 1, "0123456789")]);
}

static void put_cell(wg_line_buffer *line, const char *name) {
    bool quoted = strpbrk(name, ",;\"\t\r\n ") || is_formula(name);
    wg_put_text(line, is_formula(name) ? "\"'" : quoted ? "\"" : "");
    for (; *name; name++)
        wg_put_bytes(line, *name == '"' ? "\"\"" : name, *name == '"' ? 2 : 1);
    wg_put_text(line, quoted ? "\"" : "");
}

// Bytes that are not UTF-8 are taken for Latin-1.
static void put_escaped(wg_line_buffer *line, const char *name) {
    for (size_t size, left = strlen(name); left; name += size, left -= size) {
        uint32_t code;
        char escape[sizeof "\\u0000"];
        size = wg_decode_utf8(name, left, &code);
        if (size && code >= ' ' && code != '"' && code != '\\') {
            wg_put_bytes(line, name, size);
            continue;
        }
        snprintf(escape, sizeof escape, "\\u%04x", (unsigned char)*name);
        wg_put_text(line, escape);
        size = 1;
    }
}

// In JSON an id is a string, as many readers would round a long number.
static void put_vertex(wg_line_buffer *line, const table *list, wg_vertex v) {
    const wg_graph *graph = list->graph;
    if (v == WG_UNREACHED) {
        wg_put_text(line, list->listing == WG_JSON ? "null" : "");
        return;
    }
    wg_put_text(line, list->listing == WG_JSON ? "\"" : "");
    if (!graph->names.text || list->listing == WG_TSV)
        wg_put_id(line, graph->names, v, graph->ids[v]);
    else
        (list->listing == WG_CSV ? put_cell : put_escaped)(line, wg_name_of(graph->names, v));
    wg_put_text(line, list->listing == WG_JSON ? "\"" : "");
}

static void begin_cell(wg_line_buffer *line, const table *list, const char *name) {
    if (list->listing != WG_JSON) {
        wg_put_char(line, list->listing == WG_CSV ? ',' : '\t');
        return;
    }
    wg_put_text(line, ", \"");
    put_escaped(line, name);
    wg_put_text(line, "\": ");
}

static void put_row(wg_line_buffer *line, const table *list, wg_vertex v, uint64_t index) {
    const bool json = list->listing == WG_JSON;
    if (json) {
        wg_put_text(line, index == 0 ? "{" : ",\n{");
        wg_put_text(line, list->values.per_edge ? "\"source\": " : "\"id\": ");
    }
    put_vertex(line, list, v);
    if (list->values.per_edge) {
        begin_cell(line, list, "target");
        put_vertex(line, list, list->graph->neighbours[index]);
    }
    for (const wg_values *column = list->values.items;
         column < list->values.items + list->values.count; column++) {
        begin_cell(line, list, column->name);
        if (column->type == WG_VERTEX)
            put_vertex(line, list, ((const wg_vertex *)column->items)[index]);
        else if (json && !isfinite(wg_item_number(column, index)))
            wg_put_text(line, "null");
        else
            wg_put_value(line, column, index);
    }
    wg_put_char(line, json ? '}' : '\n');
}

static void write_vertex(wg_line_buffer *line, size_t v, const void *context) {
    put_row(line, context, (wg_vertex)v, v);
}

// The first edge that is listed is that of the lowest vertex with any, so it has the index 0.
static void write_edges_of(wg_line_buffer *line, size_t u, const void *context) {
    const wg_graph *graph = ((const table *)context)->graph;
    for (uint64_t e = graph->offsets[u]; e < graph->offsets[u + 1]; e++)
        if (graph->directed || graph->neighbours[e] >= u)
            put_row(line, context, (wg_vertex)u, e);
}

static void begin_csv(const table *list, FILE *file, wg_run *run) {
    const wg_graph *graph = list->graph;
    fputs(list->values.per_edge ? "source,target" : "id", file);
    for (size_t i = 0; i < list->values.count; i++)
        fprintf(file, ",%s", list->values.items[i].name);
    fputc('\n', file);
    wg_vertex v = 0;
    while (graph->names.text && v < graph->vertex_count && !is_formula(wg_name_of(graph->names, v)))
        v++;
    if (graph->names.text && v < graph->vertex_count)
        wg_add_remark(run, "a name that a spreadsheet would take for a formula has ' before it");
}

wg_status wg_list_values(const wg_graph *graph, wg_value_columns values, wg_destination *to,
                         wg_run *run) {
    const table list = {graph, values, to->listing};
    if (to->listing == WG_CSV)
        begin_csv(&list, to->file, run);
    fputs(to->listing == WG_JSON ? "[\n" : "", to->file);
    bool written = wg_write_lines(to->file, graph->vertex_count,
                                  values.per_edge ? write_edges_of : write_vertex, &list);
    if (written && to->listing == WG_JSON)
        fputs("\n]\n", to->file);
    return wg_check_written(written, to, &run->error);
}

// GraphML and GEXF 1.2, which Gephi, Cytoscape, igraph and NetworkX open.
#include <string.h>

#include "common/utf8.h"
#include "common/write/conversion.h"

typedef struct {
    const wg_conversion *job;
    const wg_arc_block *block;
    uint64_t first; // the number of its first edge
} edges;

// A parser turns the tabs and line ends in an attribute into spaces, unless they are escaped.
static void put_id(wg_line_buffer *line, const wg_arcs *arcs, uint32_t end) {
    static const char special[] = "&<>\"\t\n\r";
    static const char *const escapes[] = {"&amp;", "&lt;",  "&gt;", "&quot;",
                                          "&#9;",  "&#10;", "&#13;"};
    if (!arcs->names.text)
        wg_put_integer(line, wg_arcs_id(arcs, end));
    for (const char *at = arcs->names.text ? wg_name_of(arcs->names, end) : ""; *at; at++) {
        const char *found = strchr(special, *at);
        wg_put_bytes(line, found ? escapes[found - special] : at,
                     found ? strlen(escapes[found - special]) : 1);
    }
}

static void put_end(wg_line_buffer *line, const char *attribute, const wg_arcs *arcs,
                    uint32_t end) {
    wg_put_text(line, attribute);
    wg_put_text(line, "=\"");
    put_id(line, arcs, end);
    wg_put_char(line, '"');
}

// A vertex in a released kernel's column is a label, and stays a number.
static bool holds_ids(const wg_values *column) {
    return column->type == WG_VERTEX && strcmp(column->name, "parent") == 0;
}

static void put_value(wg_line_buffer *line, const wg_conversion *job, const wg_values *column,
                      size_t v) {
    if (!holds_ids(column))
        wg_put_value(line, column, job->ends[v]);
    else if (((const wg_vertex *)column->items)[job->ends[v]] != WG_UNREACHED)
        put_id(line, job->arcs, ((const wg_vertex *)column->items)[job->ends[v]]);
}

static void put_ends(wg_line_buffer *line, const edges *list, size_t index) {
    put_end(line, " source", list->job->arcs, list->block->arcs[index].from);
    put_end(line, " target", list->job->arcs, list->block->arcs[index].to);
}

static void write_edges(wg_conversion *job, wg_line_writer *write) {
    edges list = {job, job->arcs->blocks};
    for (size_t b = 0; b < job->arcs->block_count; b++, list.first += list.block++->count)
        wg_write_rows(job, list.block->count, write, &list);
}

// Latin-1 is the one encoding in which any bytes are text.
static bool write_declaration(wg_conversion *job) {
    const wg_names names = job->arcs->names;
    bool utf8 = !names.text || wg_is_utf8(names.text, names.starts[job->arcs->id_limit]);
    for (uint32_t v = 0; names.text && utf8 && job->status == WG_OK && v < job->vertex_count; v++) {
        const char *name = wg_name_of(names, job->ends[v]);
        if (strstr(name, "\xef\xbf\xbe") || strstr(name, "\xef\xbf\xbf"))
            job->status =
                wg_fail(&job->run->error, WG_BAD_INPUT,
                        "%s: the name '%.100s' has U+FFFE or U+FFFF, which XML cannot hold "
                        "in any spelling; write another format",
                        job->to->name, name);
    }
    if (job->status != WG_OK)
        return false;
    fprintf(job->to->file, "<?xml version=\"1.0\" encoding=\"%s\"?>\n",
            utf8 ? "UTF-8" : "ISO-8859-1");
    if (!utf8)
        wg_add_remark(job->run, "the names are not UTF-8, and are declared to be Latin-1");
    return true;
}

static const char *type_of(const wg_values *column, const char *integer) {
    bool real = column->type == WG_NUMBER || column->type == WG_HOPS;
    return holds_ids(column)          ? "string"
           : real                     ? "double"
           : column->type == WG_COUNT ? "long"
                                      : integer;
}

static const char *direction_of(const wg_conversion *job) {
    return job->arcs->undirected ? "undirected" : "directed";
}

static void write_graphml_node(wg_line_buffer *line, size_t v, const void *context) {
    const wg_conversion *job = context;
    put_end(line, "<node id", job->arcs, job->ends[v]);
    wg_put_text(line, job->values.count ? ">" : "/>\n");
    for (size_t i = 0; i < job->values.count; i++) {
        wg_put_text(line, "<data key=\"v");
        wg_put_integer(line, i);
        wg_put_text(line, "\">");
        put_value(line, job, &job->values.items[i], v);
        wg_put_text(line, i + 1 < job->values.count ? "</data>" : "</data></node>\n");
    }
}

static void write_graphml_edge(wg_line_buffer *line, size_t index, const void *context) {
    const edges *list = context;
    wg_put_text(line, "<edge");
    put_ends(line, list, index);
    if (list->job->arcs->weight_count) {
        wg_put_text(line, "><data key=\"weight\">");
        wg_put_real(line, wg_block_weight(list->block, (uint32_t)index));
    }
    wg_put_text(line, list->job->arcs->weight_count ? "</data></edge>\n" : "/>\n");
}

void wg_write_graphml(wg_conversion *job) {
    FILE *file = job->to->file;
    if (!write_declaration(job))
        return;
    fputs("<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n", file);
    for (const wg_values *column = job->values.items;
         column < job->values.items + job->values.count; column++)
        fprintf(file, "<key id=\"v%td\" for=\"node\" attr.name=\"%s\" attr.type=\"%s\"/>\n",
                column - job->values.items, column->name, type_of(column, "int"));
    if (job->arcs->weight_count)
        fputs("<key id=\"weight\" for=\"edge\" attr.name=\"weight\" attr.type=\"double\"/>\n",
              file);
    fprintf(file, "<graph edgedefault=\"%s\">\n", direction_of(job));
    wg_write_rows(job, job->vertex_count, write_graphml_node, job);
    write_edges(job, write_graphml_edge);
    fputs("</graph>\n</graphml>\n", file);
}

static void write_gexf_node(wg_line_buffer *line, size_t v, const void *context) {
    const wg_conversion *job = context;
    put_end(line, "<node id", job->arcs, job->ends[v]);
    put_end(line, " label", job->arcs, job->ends[v]);
    wg_put_text(line, job->values.count ? "><attvalues>" : "/>\n");
    for (size_t i = 0; i < job->values.count; i++) {
        wg_put_text(line, "<attvalue for=\"");
        wg_put_integer(line, i);
        wg_put_text(line, "\" value=\"");
        put_value(line, job, &job->values.items[i], v);
        wg_put_text(line, i + 1 < job->values.count ? "\"/>" : "\"/></attvalues></node>\n");
    }
}

static void write_gexf_edge(wg_line_buffer *line, size_t index, const void *context) {
    const edges *list = context;
    wg_put_text(line, "<edge id=\"");
    wg_put_integer(line, list->first + index);
    wg_put_char(line, '"');
    put_ends(line, list, index);
    if (list->job->arcs->weight_count) {
        wg_put_text(line, " weight=\"");
        wg_put_real(line, wg_block_weight(list->block, (uint32_t)index));
        wg_put_char(line, '"');
    }
    wg_put_text(line, "/>\n");
}

void wg_write_gexf(wg_conversion *job) {
    FILE *file = job->to->file;
    if (!write_declaration(job))
        return;
    fprintf(file,
            "<gexf xmlns=\"http://www.gexf.net/1.2draft\" version=\"1.2\">\n"
            "<graph mode=\"static\" defaultedgetype=\"%s\">\n",
            direction_of(job));
    fputs(job->values.count ? "<attributes class=\"node\">\n" : "", file);
    for (const wg_values *column = job->values.items;
         column < job->values.items + job->values.count; column++)
        fprintf(file, "<attribute id=\"%td\" title=\"%s\" type=\"%s\"/>\n",
                column - job->values.items, column->name, type_of(column, "integer"));
    fputs(job->values.count ? "</attributes>\n<nodes>\n" : "<nodes>\n", file);
    wg_write_rows(job, job->vertex_count, write_gexf_node, job);
    fputs("</nodes>\n<edges>\n", file);
    write_edges(job, write_gexf_edge);
    fputs("</edges>\n</graph>\n</gexf>\n", file);
}

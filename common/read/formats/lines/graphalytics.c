// LDBC Graphalytics: the edges are in x.e, the vertices in x.v, and the direction in x.properties.
// They lie side by side, or in one archive.
#include <stdio.h>
#include <unistd.h>

#include "common/read/formats/format.h"
#include "common/read/java_properties.h"

enum { PATH_BYTES = 4096 };

// The name of the file that goes with the edges, with another ending. With `wrapped` it keeps the
// endings of their compression. False if there can be none.
static bool name_companion(const wg_stream *edges, const char *ending, bool wrapped,
                           char name[PATH_BYTES]) {
    const char *own = edges->in_archive ? edges->name : edges->path;
    const char *mark = NULL;
    for (const char *at = own; (at = strstr(at, ".e")); at++)
        mark = at[2] == '\0' || at[2] == '.' ? at : mark;
    if (mark)
        snprintf(name, PATH_BYTES, "%.*s%s%s", (int)(mark - own), own, ending,
                 wrapped ? mark + 2 : "");
    return mark && edges->regular && (edges->in_archive || access(name, F_OK) == 0);
}

// A line is `graph.NAME.directed = false`. Of several graphs, that with the file's name counts.
static bool says_undirected(wg_span text, const char *path) {
    const char *base = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    char own[PATH_BYTES + 20];
    snprintf(own, sizeof own, "graph.%.*s.directed", (int)(strlen(base) - strlen(".properties")),
             base);
    size_t graphs = 0;
    bool undirected = false;
    bool named = false;
    for (wg_property_reader lines = {text}; wg_next_property(&lines);) {
        bool is_own = strcmp(lines.key, own) == 0;
        if (!wg_has_ending(lines.key, ".directed") || (named && !is_own))
            continue;
        undirected = wg_field_is(wg_field_of(lines.value), "false");
        named = is_own;
        graphs++;
    }
    return undirected && (named || graphs == 1);
}

static void read_properties(wg_reader *reader) {
    const wg_stream *edges = reader->stream;
    char name[PATH_BYTES];
    if (!name_companion(edges, ".properties", false, name))
        return;
    wg_stream stream;
    wg_error absent;
    wg_span text;
    if (wg_stream_open(&stream, edges->in_archive ? edges->path : name,
                       edges->in_archive ? name : NULL, false, &absent) == WG_OK &&
        wg_stream_as_text(&stream) == WG_OK && wg_layer_peek(stream.top, &text) == WG_OK &&
        says_undirected(text, name))
        wg_take_as_undirected(reader, "its .properties file");
    wg_stream_close(&stream);
}

static wg_status read_vertices(wg_reader *reader) {
    const wg_stream *edges = reader->stream;
    char name[PATH_BYTES];
    if (!name_companion(edges, ".v", true, name)) {
        wg_add_remark(reader->run,
                      "no .v file goes with it, so vertices without edges are missing");
        return WG_OK;
    }
    reader->metadata.closed = reader->input->undeclared != WG_UNDECLARED_ADD;
    reader->dialect.layout = WG_VERTICES;
    reader->dialect.allowed = NULL;
    return edges->in_archive ? wg_parse_file(reader, edges->path, name)
                             : wg_parse_file(reader, name, NULL);
}

static wg_status read_graphalytics(wg_reader *reader) {
    read_properties(reader);
    wg_status status = wg_parse_body(reader);
    return status == WG_OK ? read_vertices(reader) : status;
}

const wg_format_descriptor wg_format_graphalytics = {
    .id = WG_FORMAT_GRAPHALYTICS,
    .names = "graphalytics e",
    .title = "Graphalytics",
    .endings = ".e",
    .tabular = true,
    .read = read_graphalytics,
};

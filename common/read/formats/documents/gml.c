// GML: keys and values, where a value may be a list of those in brackets. A graph is undirected
// unless it says otherwise.
#include "common/read/formats/documents/document.h"

typedef enum { END, WORD, STRING, OPEN, CLOSE, UNCLOSED } token_kind;

typedef struct {
    token_kind kind;
    wg_field text;
} token;

static token next_token(wg_span *text) {
    const char *at = text->begin;
    while (at < text->end && (wg_is_space(*at) || *at == '#' || *at == '\x1a'))
        at = *at == '#' ? wg_next_line(at, text->end) : at + 1;
    text->begin = at;
    if (at == text->end)
        return (token){END, {at, 0, false}};
    text->begin++;
    if (*at == '[' || *at == ']')
        return (token){*at == '[' ? OPEN : CLOSE, {at, 1, false}};
    if (*at == '"') {
        const char *close = memchr(at + 1, '"', (size_t)(text->end - at - 1));
        text->begin = close ? close + 1 : text->end;
        return close ? (token){STRING, wg_field_between(at + 1, close)}
                     : (token){UNCLOSED, {at, 1, false}};
    }
    while (text->begin < text->end && !wg_is_space(*text->begin) &&
           !(*text->begin && strchr("[]\"", *text->begin)))
        text->begin++;
    return (token){WORD, wg_field_between(at, text->begin)};
}

// False at the end of the list, which at the top is the end of the text.
static bool next_pair(wg_document *document, int depth, wg_field *key, token *value) {
    token first = next_token(&document->text);
    document->place = first.text.begin;
    *key = first.text;
    if (!wg_is_sound(document) || first.kind == (depth ? CLOSE : END))
        return false;
    *value = first.kind == WORD ? next_token(&document->text) : first;
    if (value->kind == END)
        wg_reject(document, "the GML ends early; the file is truncated");
    else if (value->kind == UNCLOSED)
        wg_reject(document, "a quote does not close");
    else if (first.kind != WORD || (!wg_is_letter(*key->begin) && *key->begin != '_') ||
             value->kind == CLOSE)
        wg_reject(document, "expected a GML key and its value at '%s'", WG_SHOW(*key));
    else if (value->kind == OPEN && depth == WG_DEEPEST_NESTING)
        wg_reject(document, "its lists are nested over %d deep", WG_DEEPEST_NESTING);
    return wg_is_sound(document);
}

// The same, passing over lists.
static bool next_plain_pair(wg_document *document, int depth, wg_field *key, token *value) {
    for (int inner = 0; wg_is_sound(document);) {
        if (!next_pair(document, depth + inner, key, value)) {
            if (inner-- == 0)
                break;
        } else if (value->kind == OPEN) {
            inner++;
        } else if (inner == 0) {
            return true;
        }
    }
    return false;
}

static wg_field text_of(wg_document *document, token value) {
    return value.kind == STRING ? wg_decode_entities(document, value.text) : value.text;
}

static void parse_node(wg_document *document) {
    wg_field id = {0};
    wg_field label = {0};
    wg_field name = {0};
    const char *place = document->place;
    wg_field key;
    for (token value; next_plain_pair(document, 2, &key, &value);) {
        id = wg_field_is(key, "id") ? text_of(document, value) : id;
        label = wg_field_is(key, "label") ? text_of(document, value) : label;
        name = wg_field_is(key, "name") ? text_of(document, value) : name;
    }
    document->place = place;
    if (!id.begin)
        wg_reject(document, "this node has no id");
    size_t before = document->vertex_count;
    uint32_t vertex = wg_vertex_named(document, id, false);
    if (wg_is_sound(document) && vertex < before && document->vertices[vertex].declared)
        wg_reject(document, "a second node has the id '%s'", WG_SHOW(id));
    wg_label_vertex(document, wg_declare_vertex(document, id, false), label.size ? label : name);
}

// The ends may come behind the attributes, so the list is read twice.
static void parse_edge(wg_document *document) {
    const wg_span list = document->text;
    const char *place = document->place;
    wg_field ends[2] = {0};
    wg_field key;
    token value;
    while (next_plain_pair(document, 2, &key, &value))
        for (int i = 0; i < 2; i++)
            ends[i] =
                wg_field_is(key, i ? "target" : "source") ? text_of(document, value) : ends[i];
    document->place = place;
    if (!ends[0].begin || !ends[1].begin)
        wg_reject(document, "this edge has no %s", ends[0].begin ? "target" : "source");
    uint32_t from = wg_vertex_named(document, ends[0], false);
    wg_add_edge(document, from, wg_vertex_named(document, ends[1], true), false);
    document->text = list;
    while (next_plain_pair(document, 2, &key, &value))
        if (!wg_field_is_among(key, "source target"))
            wg_add_attribute(document, key, value.text);
}

static void skip_list(wg_document *document, int depth) {
    wg_field key;
    for (token value; next_plain_pair(document, depth, &key, &value);)
        continue;
}

static void parse_graph(wg_document *document) {
    document->undirected = true;
    wg_field key;
    for (token value; next_pair(document, 1, &key, &value);) {
        if (value.kind != OPEN && wg_field_is(key, "directed"))
            document->undirected = wg_field_is_among(value.text, "0 false");
        else if (value.kind == OPEN && wg_field_is(key, "node"))
            parse_node(document);
        else if (value.kind == OPEN && wg_field_is(key, "edge"))
            parse_edge(document);
        else if (value.kind == OPEN)
            skip_list(document, 2);
    }
    for (size_t e = 0; wg_is_sound(document) && e < document->edge_count; e++)
        if (!document->edges[e].stated)
            document->edges[e].undirected = document->undirected;
}

static void parse(wg_document *document) {
    bool has_graph = false;
    document->closed = true;
    wg_field key;
    for (token value; next_pair(document, 0, &key, &value);) {
        bool graph = value.kind == OPEN && wg_field_is(key, "graph");
        if (graph && has_graph)
            wg_reject(document, "a second graph starts here; keep one in each file");
        else if (graph)
            parse_graph(document);
        else if (value.kind == OPEN)
            skip_list(document, 1);
        has_graph |= graph;
    }
    if (!has_graph)
        wg_reject(document, "it has no graph [ ... ], as GML must");
}

static wg_status read_gml(wg_reader *reader) {
    return wg_read_document(reader, 3, parse);
}

// A few pairs such as Creator "..." may come before the graph.
static bool recognise(const wg_stream *stream, wg_span head) {
    enum { MOST_PAIRS = 8 };
    (void)stream;
    for (int pair = 0; pair < MOST_PAIRS; pair++) {
        token key = next_token(&head);
        token value = next_token(&head);
        if (key.kind != WORD || !wg_is_letter(*key.text.begin) ||
            (value.kind != WORD && value.kind != STRING))
            return value.kind == OPEN && wg_field_is(key.text, "graph");
    }
    return false;
}

const wg_format_descriptor wg_format_gml = {
    .id = WG_FORMAT_GML,
    .names = "gml",
    .title = "GML",
    .endings = ".gml",
    .has_labels = true,
    .in_memory = true,
    .recognise = recognise,
    .read = read_gml,
};

// JSON and JSON Lines, through Jansson: nodes and links as NetworkX, D3, Graphology and the JSON
// Graph Format have them, Cytoscape's elements, a bare list of edges, or each vertex's neighbours.
#include "common/lazy.h"
#include "common/read/formats/documents/document.h"
#include "format_config.h"

static const char *skip_space(const char *at, const char *end) {
    while (at < end && wg_is_space(*at))
        at++;
    return at;
}

// A table may start with a bracket too: with a row such as [1, 2], or a name such as {A1-B2}.
static bool recognise(const wg_stream *stream, wg_span head) {
    (void)stream;
    const char *first = skip_space(head.begin, head.end);
    const char *second = first < head.end ? skip_space(first + 1, head.end) : first;
    return second < head.end &&
           (*first == '{' ? *second == '"' || *second == '}'
                          : *first == '[' && (*second == '{' || *second == '['));
}

#if WG_HAS_JANSSON
#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/digits.h"

// clang-format off
#define JANSSON_FUNCTIONS(X)                                                                       \
    X(json_loadb) X(json_delete) X(json_dumpb) X(json_object_get) X(json_object_iter)              \
    X(json_object_iter_next) X(json_object_iter_key) X(json_object_iter_value) X(json_array_size)  \
    X(json_array_get) X(json_string_value) X(json_string_length) X(json_integer_value)             \
    X(json_number_value)
// clang-format on
WG_LAZY_LIBRARY(jansson, JANSSON_FUNCTIONS)

#define EACH_MEMBER(member, object)                                                                \
    for (void *(member) = jansson.json_object_iter(object); member;                                \
         (member) = jansson.json_object_iter_next(object, member))

typedef struct {
    wg_document *document;
    char keys[2][WG_HEADING_BYTES]; // of the ends, in the last edge
    bool named_keys;                // by --columns
    bool had_keys;
    bool by_position; // the ends are places in the list of nodes
    size_t node_count, edge_count;
} parsing;

// Under the first of these keys, which spaces separate, that the object has.
static json_t *member_of(const json_t *object, const char *keys) {
    json_t *found = NULL;
    for (size_t size; !found && *keys; keys += size + (keys[size] == ' ')) {
        char key[32];
        size = strcspn(keys, " ");
        snprintf(key, sizeof key, "%.*s", (int)size, keys);
        found = jansson.json_object_get(object, key);
    }
    return found;
}

// Cytoscape keeps all that an element says under `data`.
static json_t *content_of(json_t *element) {
    json_t *data = member_of(element, "data");
    return json_is_object(data) && !member_of(element, "source id") ? data : element;
}

// A tuple is a list here, and goes by its JSON. An end may be its whole node, as D3 leaves it.
static wg_field text_of(const json_t *value, char room[WG_LONGEST_NAME]) {
    if (json_is_object(value))
        value = member_of(value, "id name index");
    if (json_is_string(value))
        return (wg_field){jansson.json_string_value(value), jansson.json_string_length(value),
                          false};
    double number = jansson.json_number_value(value);
    if (json_is_integer(value) && number >= 0)
        return wg_field_between(room,
                                wg_spell_number(room, (uint64_t)jansson.json_integer_value(value)));
    if (json_is_real(value) && number >= 0 && number < 0x1p53 && number == (double)(uint64_t)number)
        return wg_field_between(room, wg_spell_number(room, (uint64_t)number));
    size_t size = value && !json_is_null(value)
                      ? jansson.json_dumpb(value, room, WG_LONGEST_NAME,
                                           JSON_COMPACT | JSON_ENCODE_ANY | JSON_REAL_PRECISION(15))
                      : 0;
    return (wg_field){room, size <= WG_LONGEST_NAME ? size : 0, false};
}

static uint32_t vertex_of(parsing *state, const json_t *end, bool right) {
    char room[WG_LONGEST_NAME];
    wg_field id = text_of(end, room);
    uint64_t place;
    if (!id.size)
        wg_reject(state->document, "edge %zu lacks an end", state->edge_count);
    if (state->by_position && wg_parse_id(id, &place) == WG_ID && place < state->node_count)
        return (uint32_t)place;
    return wg_vertex_named(state->document, id, right);
}

static void take_attribute(wg_document *document, wg_field name, const json_t *value) {
    if (json_is_number(value))
        wg_add_number(document, name, jansson.json_number_value(value));
    else if (json_is_string(value))
        wg_add_attribute(document, name, wg_field_of(jansson.json_string_value(value)));
}

static void take_attributes(const parsing *state, json_t *object, bool nested) {
    EACH_MEMBER (member, object) {
        const char *key = jansson.json_object_iter_key(member);
        json_t *value = jansson.json_object_iter_value(member);
        if (!nested && json_is_object(value) &&
            wg_field_is_among(wg_field_of(key), "attributes metadata properties data"))
            take_attributes(state, value, true);
        else if (strcmp(key, state->keys[0]) != 0 && strcmp(key, state->keys[1]) != 0)
            take_attribute(state->document, wg_field_of(key), value);
    }
}

// Those that --columns names, or those of the last edge, or else the pair that is likeliest.
static bool find_keys(parsing *state, json_t *edge) {
    if (jansson.json_object_get(edge, state->keys[0]) &&
        jansson.json_object_get(edge, state->keys[1]))
        return true;
    int best = 0;
    bool tied = false;
    EACH_MEMBER (from, edge) {
        EACH_MEMBER (to, edge) {
            const char *keys[2] = {jansson.json_object_iter_key(from),
                                   jansson.json_object_iter_key(to)};
            int rating =
                state->named_keys ? 0 : wg_rate_ends(wg_field_of(keys[0]), wg_field_of(keys[1]));
            tied = rating == best ? rating > 0 : rating < best && tied;
            for (int i = 0; rating > best && i < 2; i++)
                snprintf(state->keys[i], WG_HEADING_BYTES, "%s", keys[i]);
            best = rating > best ? rating : best;
        }
    }
    return best && !tied;
}

static void take_edge(parsing *state, json_t *element) {
    wg_document *document = state->document;
    json_t *edge = content_of(element);
    size_t size = jansson.json_array_size(edge);
    state->edge_count++;
    if (json_is_object(edge) ? !find_keys(state, edge) : size != 2 && size != 3) {
        wg_reject(document,
                  json_is_object(edge) ? "it is not clear which keys of edge %zu are its ends; "
                                         "name them with --columns FROM,TO"
                                       : "edge %zu is not two ends and perhaps a weight",
                  state->edge_count);
        return;
    }
    state->had_keys |= size == 0;
    uint32_t ends[2];
    for (size_t i = 0; i < 2; i++)
        ends[i] = vertex_of(state,
                            size ? jansson.json_array_get(edge, i)
                                 : jansson.json_object_get(edge, state->keys[i]),
                            i);
    json_t *directed = member_of(edge, "directed");
    wg_add_edge(document, ends[0], ends[1],
                json_is_boolean(directed)
                    ? json_is_false(directed)
                    : document->undirected || json_is_true(member_of(edge, "undirected")));
    json_t *rest = size ? jansson.json_array_get(edge, 2) : edge;
    take_attributes(state, rest, false);
    if (json_is_number(rest))
        take_attribute(document, wg_field_of("weight"), rest);
}

// A node without an id goes by its name, or its place.
static void take_node(parsing *state, json_t *element) {
    wg_document *document = state->document;
    char room[WG_LONGEST_NAME];
    json_t *node = json_is_object(element) ? member_of(content_of(element), "id key") : element;
    uint32_t vertex = node ? wg_declare_vertex(document, text_of(node, room), false)
                           : wg_declare_numbered(document, 1, state->node_count, false);
    if (!node)
        wg_label_vertex(document, vertex,
                        text_of(member_of(content_of(element), "name label"), room));
    state->node_count++;
}

static bool all_ends_are(parsing *state, const json_t *edges, bool places) {
    bool all = true;
    for (size_t e = 0; all && e < jansson.json_array_size(edges); e++) {
        json_t *edge = content_of(jansson.json_array_get(edges, e));
        for (size_t i = 0; all && i < 2; i++) {
            char room[WG_LONGEST_NAME];
            const json_t *end = !json_is_object(edge) ? jansson.json_array_get(edge, i)
                                : find_keys(state, edge)
                                    ? jansson.json_object_get(edge, state->keys[i])
                                    : NULL;
            all = places ? json_is_integer(end) &&
                               (uint64_t)jansson.json_integer_value(end) < state->node_count
                         : wg_has_vertex(state->document, text_of(end, room));
        }
    }
    return all;
}

// D3 long had links give their nodes' places, and nodes without ids are often named by the links.
static void take_nodes(parsing *state, json_t *nodes, const json_t *edges) {
    wg_document *document = state->document;
    state->node_count = jansson.json_array_size(nodes);
    bool places = all_ends_are(state, edges, true);
    state->node_count = 0;
    for (size_t v = 0; v < jansson.json_array_size(nodes); v++) {
        json_t *node = jansson.json_array_get(nodes, v);
        json_t *name = member_of(content_of(node), "id key") || places
                           ? NULL
                           : member_of(content_of(node), "name label");
        take_node(state, name ? name : node);
    }
    EACH_MEMBER (member, nodes)
        wg_declare_vertex(document, wg_field_of(jansson.json_object_iter_key(member)), false);
    state->by_position =
        places && document->vertex_count == state->node_count && !all_ends_are(state, edges, false);
    if (state->by_position)
        wg_add_remark(document->reader->run,
                      "the links give the places of their nodes in the list");
}

// A list of ids or of {"id": ...}, or an object with the neighbours as its keys.
static void take_neighbours(parsing *state, uint32_t from, json_t *neighbours) {
    wg_document *document = state->document;
    for (size_t i = 0; i < jansson.json_array_size(neighbours); i++) {
        json_t *neighbour = jansson.json_array_get(neighbours, i);
        state->edge_count++;
        if (json_is_array(neighbour) && !document->closed)
            wg_reject(document, "it has no nodes and links, and its lists are not of neighbours");
        uint32_t to = vertex_of(state, neighbour, true);
        // An undirected edge is listed at both its ends.
        if (document->undirected && to < from)
            continue;
        wg_add_edge(document, from, to, document->undirected);
        take_attributes(state, neighbour, false);
    }
    EACH_MEMBER (member, neighbours) {
        json_t *value = jansson.json_object_iter_value(member);
        wg_add_edge(
            document, from,
            wg_vertex_named(document, wg_field_of(jansson.json_object_iter_key(member)), true),
            false);
        take_attributes(state, value, false);
        if (json_is_number(value))
            take_attribute(document, wg_field_of("weight"), value);
    }
}

// Any object of lists could pass for this, so some neighbour must have a list of its own.
static void take_adjacency(parsing *state, json_t *lists) {
    wg_document *document = state->document;
    EACH_MEMBER (member, lists) {
        json_t *neighbours = jansson.json_object_iter_value(member);
        if (!json_is_array(neighbours) && !json_is_object(neighbours))
            wg_reject(document,
                      "it has no links, edges or elements, and no list of neighbours under '%s'",
                      WG_SHOW(wg_field_of(jansson.json_object_iter_key(member))));
        wg_declare_vertex(document, wg_field_of(jansson.json_object_iter_key(member)), false);
    }
    size_t listed = document->vertex_count;
    uint32_t from = 0;
    EACH_MEMBER (member, lists)
        take_neighbours(state, from++, jansson.json_object_iter_value(member));
    bool linked = false;
    for (size_t e = 0; wg_is_sound(document) && e < document->edge_count; e++)
        linked |= document->edges[e].ends.to < listed;
    if (!linked)
        wg_reject(
            document,
            "it has no links, edges or elements, and its keys are not each other's neighbours");
    wg_add_remark(document->reader->run, "each key is a vertex, with its neighbours");
}

// Cytoscape mixes nodes and edges in one list, and JSON Lines may too.
static void take_element(parsing *state, json_t *element) {
    json_t *content = content_of(element);
    json_t *type = member_of(element, "group type");
    bool node = json_is_object(content) && !find_keys(state, content) && member_of(content, "id") &&
                (content != element ||
                 (json_is_string(type) &&
                  wg_field_is_among(wg_field_of(jansson.json_string_value(type)), "node nodes")));
    if (node)
        take_node(state, element);
    else
        take_edge(state, element);
}

// A square list of lists with zeros on its diagonal is as likely a matrix.
static bool is_small_matrix(const json_t *list) {
    bool matrix = jansson.json_array_size(list) == 3;
    for (size_t i = 0; matrix && i < 3; i++) {
        const json_t *entry = jansson.json_array_get(jansson.json_array_get(list, i), i);
        matrix = json_is_number(entry) && jansson.json_number_value(entry) == 0;
    }
    return matrix;
}

static json_t *edges_of(const json_t *graph) {
    json_t *edges = member_of(graph, "links edges relationships arcs");
    return json_is_array(edges) ? edges : NULL;
}

static bool is_undirected(const json_t *graph) {
    const json_t *type = member_of(member_of(graph, "options"), "type");
    return json_is_false(member_of(graph, "directed")) ||
           (json_is_string(type) && strcmp(jansson.json_string_value(type), "undirected") == 0);
}

static void take_graph(parsing *state, json_t *graph) {
    wg_document *document = state->document;
    json_t *graphs = member_of(graph, "graphs");
    if (jansson.json_array_size(graphs) > 1 || member_of(graph, "hyperedges"))
        wg_reject(document,
                  "it holds several graphs, or hyperedges; Wedge reads one graph from a file");
    json_t *inner = json_is_array(graphs) ? jansson.json_array_get(graphs, 0)
                                          : member_of(graph, "elements graph data");
    json_t *nodes = member_of(graph, "nodes vertices");
    json_t *edges = edges_of(graph);
    document->undirected |= is_undirected(graph);
    if (!nodes && !edges &&
        (edges_of(inner) || member_of(inner, "nodes") ||
         (json_is_array(inner) && member_of(graph, "elements")))) {
        take_graph(state, inner);
    } else if (json_is_array(graph)) {
        if (is_small_matrix(graph))
            wg_reject(document, "this may be a matrix or three edges; save it as text instead");
        for (size_t e = 0; e < jansson.json_array_size(graph); e++)
            take_element(state, jansson.json_array_get(graph, e));
    } else if (nodes || edges) {
        json_t *lists = member_of(graph, "adjacency");
        if (!edges && !lists && jansson.json_array_size(nodes) > 1 &&
            !member_of(jansson.json_array_get(nodes, 0), "data"))
            wg_reject(document, "it has nodes, but no list called links or edges");
        document->closed = true;
        take_nodes(state, nodes, edges);
        if (lists && (jansson.json_array_size(lists) != state->node_count ||
                      document->vertex_count != state->node_count))
            wg_reject(document, "its adjacency does not have one list for each node");
        for (size_t v = 0; v < jansson.json_array_size(lists); v++)
            take_neighbours(state, (uint32_t)v, jansson.json_array_get(lists, v));
        for (size_t e = 0; e < jansson.json_array_size(edges); e++)
            take_edge(state, jansson.json_array_get(edges, e));
    } else if (find_keys(state, graph) &&
               !json_is_array(jansson.json_object_get(graph, state->keys[0]))) {
        take_edge(state, graph);
    } else {
        take_adjacency(state, graph);
    }
}

// Checks the nesting. Python writes NaN and Infinity, which JSON lacks: those become strings, in a
// copy.
static const char *prepare_text(wg_document *document) {
    const wg_span text = document->text;
    char *copy = NULL;
    size_t depth = 0;
    for (const char *at = text.begin; at < text.end && wg_is_sound(document); at++) {
        document->place = at;
        depth += (size_t)(*at == '{' || *at == '[') - (depth && (*at == '}' || *at == ']'));
        if (depth > WG_DEEPEST_NESTING)
            wg_reject(document, "its lists and objects are nested over %d deep",
                      WG_DEEPEST_NESTING);
        for (bool quoted = *at == '"'; quoted && ++at < text.end && *at != '"';)
            at += *at == '\\' && at + 1 < text.end;
        wg_span rest = {at, text.end};
        const char *instead = at >= text.end || (*at != 'N' && *at != 'I' && *at != '-') ? NULL
                              : wg_starts_with(rest, "NaN")                              ? "\"\" "
                              : wg_starts_with(rest, "Infinity")  ? "\"inf\"   "
                              : wg_starts_with(rest, "-Infinity") ? "\"-inf\"   "
                                                                  : NULL;
        if (instead && !copy && (copy = wg_document_room(document, wg_span_size(text))))
            memcpy(copy, text.begin, wg_span_size(text));
        for (; instead && copy && *instead; at += *instead != '\0')
            copy[at - text.begin] = *instead++;
        if (at >= text.end)
            break;
    }
    return copy ? copy : text.begin;
}

static void name_keys(parsing *state) {
    const char *columns = state->document->reader->input->columns;
    wg_splitter names = wg_split_line(columns, columns + strlen(columns), ',');
    for (int i = 0; i < 2; i++) {
        wg_field name;
        wg_next_field(&names, &name);
        snprintf(state->keys[i], WG_HEADING_BYTES, "%.*s", (int)name.size, name.begin);
    }
    // As in the hint that names an attribute, these stand for the ends whatever their keys are.
    state->named_keys =
        strcmp(state->keys[0], "source") != 0 || strcmp(state->keys[1], "target") != 0;
}

static void parse(wg_document *document) {
    const wg_span text = document->text;
    parsing state = {document, {"source", "target"}};
    wg_error missing;
    if (load_jansson(WG_JANSSON_FILE, &missing) != WG_OK)
        wg_reject(document, "reading JSON needs Jansson: %s", missing.message);
    if (document->reader->input->columns)
        name_keys(&state);
    const char *bytes = prepare_text(document);
    const char *first = skip_space(text.begin, text.end);
    for (const char *at = first; wg_is_sound(document) && (at < text.end || at == first);) {
        json_error_t error;
        json_t *value = jansson.json_loadb(bytes + (at - text.begin), (size_t)(text.end - at),
                                           JSON_DISABLE_EOF_CHECK, &error);
        const char *next = skip_space(at + error.position, text.end);
        bool alone = at == first && next == text.end;
        document->place = !value ? at + error.position - (error.position > 0) : alone ? NULL : at;
        if (!value) {
            wg_reject(document, "the JSON is broken%s: %s",
                      strstr(error.text, "decode byte") ? ", or not in UTF-8" : "", error.text);
            return;
        }
        if (alone && !(json_is_array(value) && json_is_number(jansson.json_array_get(value, 0))))
            take_graph(&state, value);
        else
            take_element(&state, value);
        jansson.json_delete(value);
        at = next;
    }
    wg_column_names *names = &document->reader->metadata.columns;
    for (int i = 0; state.had_keys && i < 2; i++)
        memcpy(i ? names->to : names->from, state.keys[i], WG_HEADING_BYTES);
}
#else
static void parse(wg_document *document) {
    wg_reject(document, "this build lacks Jansson, which reading JSON needs");
}
#endif

static wg_status read_json(wg_reader *reader) {
    return wg_read_document(reader, 16, parse);
}

const wg_format_descriptor wg_format_json = {
    .id = WG_FORMAT_JSON,
    .names = "json jsonl ndjson cyjs",
    .title = "JSON",
    .endings = ".json .jsonl .ndjson .cyjs",
    .in_memory = true,
    .recognise = recognise,
    .read = read_json,
};

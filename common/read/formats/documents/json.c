// JSON and JSON Lines: nodes and links as NetworkX, D3, Graphology and the JSON Graph Format have
// them, Cytoscape's elements, a bare list of edges, or each vertex's neighbours. Jansson decodes
// the stream one node or edge at a time.
#include <unistd.h>

#include "common/file_io.h"
#include "common/lazy.h"
#include "common/read/formats/documents/json_text.h"
#include "format_config.h"

// A table may start with a bracket too: with a row such as [1, 2], or a name such as {A1-B2}.
static bool recognise(const wg_stream *stream, wg_span head) {
    (void)stream;
    const char *first = wg_skip_json_space(head.begin, head.end);
    const char *second = first < head.end ? wg_skip_json_space(first + 1, head.end) : first;
    return second < head.end &&
           (*first == '{' ? *second == '"' || *second == '}'
                          : *first == '[' && (*second == '{' || *second == '['));
}

#if WG_HAS_JANSSON
#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "common/bits.h"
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
    size_t edge_count;
    uint64_t end_limit; // above every end, if all are whole numbers; otherwise UINT64_MAX
} parsing;

// NULL if the document fails.
static json_t *load(wg_document *document, wg_span text) {
    const size_t size = wg_span_size(text);
    json_error_t error;
    document->place = text.begin;
    json_t *value = jansson.json_loadb(text.begin, size, JSON_DECODE_ANY, &error);
    char *copy = value ? NULL : malloc(size);
    if (copy) {
        wg_quote_non_finite(memcpy(copy, text.begin, size), size);
        value = jansson.json_loadb(copy, size, JSON_DECODE_ANY, &error);
        free(copy);
    }
    if (value)
        return value;
    document->place += error.position - (error.position > 0);
    wg_reject(document, "the JSON is broken%s: %s",
              strstr(error.text, "decode byte") ? ", or not in UTF-8" : "", error.text);
    return NULL;
}

// true, false and null are shared, and have the largest count.
static void drop(json_t *value) {
    if (value && value->refcount != SIZE_MAX)
        jansson.json_delete(value);
}

// Under the first of these keys, which spaces separate, that the object has in any letter case.
static json_t *member_of(json_t *object, const char *keys) {
    json_t *found = NULL;
    for (size_t size; !found && *keys; keys += size + (keys[size] == ' ')) {
        size = strcspn(keys, " ");
        EACH_MEMBER (member, object) {
            const char *key = jansson.json_object_iter_key(member);
            if (strncasecmp(key, keys, size) == 0 && !key[size] &&
                (!found || strncmp(key, keys, size) == 0))
                found = jansson.json_object_iter_value(member);
        }
    }
    return found;
}

// Cytoscape keeps all that an element says under `data`.
static json_t *content_of(json_t *element) {
    json_t *data = member_of(element, "data");
    return json_is_object(data) && !member_of(element, "source id") ? data : element;
}

// A tuple is a list here, and goes by its JSON. An end may be its whole node, as D3 leaves it.
static wg_field text_of(json_t *value, char room[WG_LONGEST_NAME]) {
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

static uint32_t vertex_of(parsing *state, json_t *end, bool right) {
    char room[WG_LONGEST_NAME];
    wg_field id = text_of(end, room);
    if (!id.size)
        wg_reject(state->document, "edge %zu lacks an end", state->edge_count);
    json_int_t number = json_is_integer(end) ? jansson.json_integer_value(end) : -1;
    state->end_limit = wg_max(state->end_limit, number < 0 ? UINT64_MAX : (uint64_t)number + 1);
    return wg_vertex_named(state->document, id, right);
}

static uint32_t vertex_of_key(wg_document *document, wg_span key) {
    char room[WG_LONGEST_NAME];
    json_t *name = load(document, key);
    uint32_t vertex = wg_declare_vertex(document, text_of(name, room), false);
    drop(name);
    return vertex;
}

static void take_attribute(wg_document *document, wg_field name, const json_t *value) {
    double number = jansson.json_number_value(value);
    bool flag = json_is_boolean(value) || (json_is_integer(value) && (number == 0 || number == 1));
    if (flag && wg_question_of(name))
        wg_add_attribute(document, name,
                         wg_field_of(json_is_true(value) || number != 0 ? "1" : "0"));
    else if (json_is_number(value))
        wg_add_number(document, name, number);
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
// Returns how sure they are, or 0.
static int find_keys(parsing *state, json_t *edge) {
    if (jansson.json_object_get(edge, state->keys[0]) &&
        jansson.json_object_get(edge, state->keys[1]))
        return WG_SURE_ENDS;
    wg_field keys[WG_MOST_COLUMNS];
    int count = 0;
    int named[2] = {-1, -1};
    EACH_MEMBER (member, edge) {
        if (count == WG_MOST_COLUMNS)
            break;
        keys[count] = wg_field_of(jansson.json_object_iter_key(member));
        for (int i = 0; i < 2; i++)
            named[i] = wg_field_is(keys[count], state->keys[i]) ? count : named[i];
        count++;
    }
    wg_pairs found =
        !state->named_keys
            ? wg_find_ends(keys, count)
            : (wg_pairs){{{named[0], named[1]}}, named[0] >= 0 && named[1] >= 0, WG_SURE_ENDS};
    for (int i = 0; found.count == 1 && i < 2; i++)
        snprintf(state->keys[i], WG_HEADING_BYTES, "%s",
                 keys[i ? found.items->to : found.items->from].begin);
    return found.count == 1 ? found.rating : 0;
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
    wg_add_edge(document, ends[0], ends[1], document->undirected);
    json_t *rest = size ? jansson.json_array_get(edge, 2) : edge;
    take_attributes(state, rest, false);
    if (json_is_number(rest))
        take_attribute(document, wg_field_of("weight"), rest);
}

// What the ends of the edges are: their nodes' ids, names, or places in the list, as D3 long had
// it.
typedef enum { BY_ID, BY_NAME, BY_PLACE } naming;

static json_t *id_of(json_t *node) {
    return json_is_object(node) ? member_of(content_of(node), "id key") : node;
}

static json_t *name_of(json_t *node) {
    json_t *content = content_of(node);
    json_t *name = member_of(content, "name label");
    return name ? name : member_of(member_of(content, "attributes properties"), "name label");
}

// A node that lacks what the others go by goes by its place.
static void take_node(parsing *state, json_t *node, naming way, size_t place) {
    wg_document *document = state->document;
    char room[WG_LONGEST_NAME];
    json_t *id = id_of(node);
    json_t *name = name_of(node);
    json_t *own = way == BY_PLACE ? NULL : (way == BY_NAME || !id) && name ? name : id;
    char digits[WG_MOST_DIGITS];
    uint32_t vertex = wg_declare_vertex(
        document,
        own ? text_of(own, room) : wg_field_between(digits, wg_spell_number(digits, place)), false);
    wg_label_vertex(
        document, vertex,
        text_of(way == BY_PLACE && id && document->reader->input->ids != WG_IDS_LABEL ? id : name,
                room));
    document->unlabelled = way != BY_PLACE;
}

// Once the edges have been read.
static naming choose_naming(const parsing *state, wg_span nodes) {
    wg_document *document = state->document;
    char room[WG_LONGEST_NAME];
    size_t ids = 0;
    size_t ends_with_ids = 0;
    size_t ends_with_names = 0;
    wg_json_cursor each = wg_json_enter(document, nodes);
    while (wg_json_next(&each)) {
        json_t *node = load(document, each.value);
        ids += id_of(node) != NULL;
        ends_with_ids += wg_has_vertex(document, text_of(id_of(node), room));
        ends_with_names += wg_has_vertex(document, text_of(name_of(node), room));
        drop(node);
    }
    if (ids && ends_with_ids >= document->vertex_count)
        return BY_ID;
    if (state->end_limit > each.count || (ids && document->reader->input->undeclared))
        return ends_with_names > ends_with_ids ? BY_NAME : BY_ID;
    if (ids)
        wg_add_remark(document->reader->run,
                      "the links give the places of their nodes in the list");
    return BY_PLACE;
}

// A list, or an object with the ids as its keys.
static size_t take_nodes(parsing *state, wg_span nodes) {
    wg_document *document = state->document;
    bool keyed = wg_json_starts(nodes, '{');
    naming way = keyed ? BY_ID : choose_naming(state, nodes);
    wg_json_cursor each = wg_json_enter(document, nodes);
    while (wg_json_next(&each)) {
        json_t *node = load(document, each.value);
        if (keyed)
            wg_label_vertex(document, vertex_of_key(document, each.key),
                            text_of(name_of(node), (char[WG_LONGEST_NAME]){0}));
        else
            take_node(state, node, way, each.count - 1);
        drop(node);
    }
    document->unlabelled |= keyed;
    return each.count;
}

// A list of ids or of {"id": ...}, or an object with the neighbours as its keys.
static void take_neighbours(parsing *state, uint32_t from, wg_span neighbours) {
    wg_document *document = state->document;
    for (wg_json_cursor each = wg_json_enter(document, neighbours); wg_json_next(&each);) {
        json_t *value = load(document, each.value);
        bool keyed = each.close == '}';
        state->edge_count++;
        if (!keyed && json_is_array(value) && !document->closed)
            wg_reject(document, "it has no nodes and links, and its lists are not of neighbours");
        uint32_t to = keyed ? vertex_of_key(document, each.key) : vertex_of(state, value, true);
        // An undirected edge is listed at both its ends.
        if (!document->undirected || to >= from) {
            wg_add_edge(document, from, to, document->undirected);
            take_attributes(state, value, false);
            if (keyed && json_is_number(value))
                take_attribute(document, wg_field_of("weight"), value);
        }
        drop(value);
    }
}

// Any object of lists could pass for this, so some neighbour must have a list of its own.
static void take_adjacency(parsing *state, wg_span lists) {
    wg_document *document = state->document;
    for (wg_json_cursor each = wg_json_enter(document, lists); wg_json_next(&each);) {
        vertex_of_key(document, each.key);
        if (!wg_json_starts(each.value, '[') && !wg_json_starts(each.value, '{'))
            wg_reject(document,
                      "it has no links, edges or elements, and no list of neighbours under %s",
                      WG_SHOW(wg_field_between(each.key.begin, each.key.end)));
    }
    size_t listed = document->vertex_count;
    for (wg_json_cursor each = wg_json_enter(document, lists); wg_json_next(&each);)
        take_neighbours(state, vertex_of_key(document, each.key), each.value);
    bool linked = false;
    for (size_t e = 0; wg_is_sound(document) && e < document->edge_count; e++)
        linked |= document->edges[e].ends.to < listed;
    document->place = NULL;
    if (!linked)
        wg_reject(
            document,
            "it has no links, edges or elements, and its keys are not each other's neighbours");
    wg_add_remark(document->reader->run, "each key is a vertex, with its neighbours");
}

// Cytoscape mixes nodes and edges in one list, and JSON Lines may too.
static void take_element(parsing *state, wg_span text) {
    json_t *element = load(state->document, text);
    json_t *content = content_of(element);
    json_t *type = member_of(element, "group type");
    bool node = json_is_object(content) && !find_keys(state, content) && member_of(content, "id") &&
                (content != element ||
                 (json_is_string(type) &&
                  wg_field_is_among(wg_field_of(jansson.json_string_value(type)), "node nodes")));
    if (node)
        take_node(state, element, BY_ID, 0);
    else
        take_edge(state, element);
    drop(element);
}

// A square list of lists with zeros on its diagonal is as likely a matrix.
static bool is_small_matrix(wg_document *document, wg_span list) {
    wg_json_cursor each = wg_json_enter(document, list);
    bool matrix = true;
    while (matrix && wg_json_next(&each)) {
        json_t *row = load(document, each.value);
        const json_t *entry = jansson.json_array_get(row, each.count - 1);
        matrix = json_is_number(entry) && jansson.json_number_value(entry) == 0;
        drop(row);
    }
    return matrix && each.count == 3;
}

// Where a graph has its parts. Those that it lacks are empty.
typedef struct {
    wg_span nodes, edges, lists;
    bool undirected, has_hyperedges;
} outline;

static bool has_key(const wg_json_cursor *member, const char *keys) {
    return member->close == '}' &&
           wg_field_is_among(wg_field_between(member->key.begin + 1, member->key.end - 1), keys);
}

static bool says_undirected(const wg_json_cursor *member) {
    bool says = has_key(member, "directed") && wg_starts_with(member->value, "false");
    for (wg_json_cursor each = wg_json_enter(member->document, member->value);
         has_key(member, "options") && wg_json_next(&each);)
        says |= has_key(&each, "type") && wg_starts_with(each.value, "\"undirected\"");
    return says;
}

static outline outline_of(wg_document *document, wg_span object, bool undirected) {
    outline found = {.undirected = undirected};
    for (wg_json_cursor each = wg_json_enter(document, object); wg_json_next(&each);) {
        bool list = wg_json_starts(each.value, '[');
        found.undirected |= says_undirected(&each);
        found.has_hyperedges |= has_key(&each, "hyperedges");
        if ((list || wg_json_starts(each.value, '{')) && has_key(&each, "nodes vertices"))
            found.nodes = each.value;
        if (list && has_key(&each, "adjacency"))
            found.lists = each.value;
        if (list && (has_key(&each, "links") ||
                     (!found.edges.begin && has_key(&each, "edges relationships arcs elements"))))
            found.edges = each.value;
    }
    return found;
}

// How surely it is an object with keys for two ends. What is long is not built to find out.
static int rate_as_edge(parsing *state, wg_span text) {
    enum { LONGEST_EDGE = 1 << 16 };
    if (!wg_json_starts(text, '{') || wg_span_size(text) > LONGEST_EDGE)
        return 0;
    parsing trial = *state;
    json_t *edge = load(state->document, text);
    int rating = find_keys(&trial, content_of(edge));
    rating = json_is_array(jansson.json_object_get(edge, trial.keys[0])) ? 0 : rating;
    drop(edge);
    return rating;
}

enum { DEEPEST_WRAPPER = 4 };

// Counts the graphs in the value and under its wrappers, and outlines the last. With `unnamed`, it
// counts the lists of edges, whatever their keys.
static size_t find_graphs(parsing *state, wg_span value, bool unnamed, bool undirected, int depth,
                          outline *found) {
    wg_json_cursor each = wg_json_enter(state->document, value);
    outline own = each.close == '}' ? outline_of(state->document, value, undirected)
                                    : (outline){.undirected = undirected};
    if (!unnamed && (own.edges.begin || own.has_hyperedges || wg_json_starts(own.nodes, '[') ||
                     (own.nodes.begin && depth == 0))) {
        *found = own;
        return 1;
    }
    size_t count = 0;
    while (depth < DEEPEST_WRAPPER && count < 2 && wg_json_next(&each)) {
        if (each.close == ']' && rate_as_edge(state, each.value) >= WG_SURE_ENDS) {
            found->edges = unnamed ? value : found->edges;
            found->undirected |= unnamed && undirected;
            return unnamed;
        }
        count += find_graphs(state, each.value, unnamed, own.undirected, depth + 1, found);
        // The items of a list are alike.
        if (each.close == ']' && count == 0)
            break;
    }
    return count;
}

static void take_outline(parsing *state, const outline *graph) {
    wg_document *document = state->document;
    document->undirected = graph->undirected;
    document->closed = graph->nodes.begin;
    for (wg_json_cursor each = wg_json_enter(document, graph->edges); wg_json_next(&each);)
        take_element(state, each.value);
    size_t count = take_nodes(state, graph->nodes);
    wg_json_cursor each = wg_json_enter(document, graph->nodes);
    json_t *node = each.close == ']' && wg_json_next(&each) ? load(document, each.value) : NULL;
    if (!graph->edges.begin && !graph->lists.begin && count > 1 && node && !member_of(node, "data"))
        wg_reject(document, "it has nodes, but no list called links or edges, nor one other whose "
                            "keys name two ends; name those with --columns FROM,TO");
    drop(node);
    if (graph->edges.begin || !graph->lists.begin)
        return;
    bool distinct = document->vertex_count == count;
    each = wg_json_enter(document, graph->lists);
    while (distinct && wg_json_next(&each) && each.count <= count)
        take_neighbours(state, (uint32_t)each.count - 1, each.value);
    if (!distinct || each.count != count)
        wg_reject(document, "its adjacency does not have one list for each node");
}

static void take_graph(parsing *state, wg_span value) {
    wg_document *document = state->document;
    outline graph = {0};
    size_t count = find_graphs(state, value, false, false, 0, &graph);
    document->place = NULL;
    if (count > 1 || graph.has_hyperedges)
        wg_reject(document,
                  "it holds several graphs, or hyperedges; Wedge reads one graph from a file");
    if (count == 0 && wg_json_starts(value, '[')) {
        if (is_small_matrix(document, value))
            wg_reject(document, "this may be a matrix or three edges; save it as text instead");
        graph.edges = value;
    }
    outline other = graph;
    if (count == 0 && rate_as_edge(state, value)) {
        take_element(state, value);
        return;
    }
    if (!graph.edges.begin && !graph.lists.begin &&
        find_graphs(state, value, true, false, 0, &other) == 1) {
        graph = other;
        wg_add_remark(document->reader->run,
                      "the edges are in the only list whose keys name two ends");
    }
    if (count || graph.edges.begin)
        take_outline(state, &graph);
    else
        take_adjacency(state, value);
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
    parsing state = {document, {"source", "target"}};
    wg_error missing;
    if (load_jansson(WG_JANSSON_FILE, &missing) != WG_OK)
        wg_reject(document, "reading JSON needs Jansson: %s", missing.message);
    if (document->reader->input->columns)
        name_keys(&state);
    wg_json_cursor each = wg_json_text(document);
    if (!wg_json_next(&each)) {
        wg_reject(document, "the JSON is broken: it has no value");
        return;
    }
    const char *inside = wg_skip_json_space(each.value.begin + 1, each.value.end);
    bool pair = wg_json_starts(each.value, '[') && (wg_is_digit(*inside) || *inside == '-');
    if (!pair && wg_skip_json_space(each.value.end, document->text.end) == document->text.end)
        take_graph(&state, each.value);
    else
        do
            take_element(&state, each.value);
        while (wg_json_next(&each));
    wg_column_names *names = &document->reader->metadata.columns;
    for (int i = 0; state.had_keys && i < 2; i++)
        memcpy(i ? names->to : names->from, state.keys[i], WG_HEADING_BYTES);
}
#else
static void parse(wg_document *document) {
    wg_reject(document, "this build lacks Jansson, which reading JSON needs");
}
#endif

// The text is gone through several times. Only from a file can its pages be given back in between,
// so what is compressed or piped is copied to one, unless it is short or there is no place for
// that.
static wg_status read_json(wg_reader *reader) {
    const char *folder = wg_scratch_folder(reader->run->options.scratch);
    wg_span head;
    wg_status status = wg_layer_peek(reader->stream->top, &head);
    if (status == WG_OK && !wg_stream_is_plain(reader->stream) &&
        wg_span_size(head) == WG_PEEK_BYTES && access(folder, W_OK) == 0)
        status = wg_spool_stream(reader->stream, folder);
    return status == WG_OK ? wg_read_document(reader, 3, parse) : status;
}

const wg_format_descriptor wg_format_json = {
    .id = WG_FORMAT_JSON,
    .names = "json jsonl ndjson cyjs",
    .title = "JSON",
    .endings = ".json .jsonl .ndjson .cyjs",
    .has_labels = true,
    .in_memory = true,
    .recognise = recognise,
    .read = read_json,
};

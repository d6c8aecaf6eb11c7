// GraphML. Nested graphs are flattened, and ports are their nodes.
#include "common/read/formats/documents/xml.h"

typedef enum { ELSEWHERE, IN_NODE, IN_EDGE } owner;

typedef struct {
    wg_xml xml; // first, so that the handlers can find the rest
    wg_xml_keys edge_keys, node_keys;
    wg_xml_key *key; // for edges, that is being declared
    // For each open element.
    struct {
        owner owner;
        uint32_t vertex;
        bool undirected; // by default
    } open[WG_DEEPEST_NESTING + 1];
    int data_depth; // of the open <data>, whose content is not GraphML; 0 for none
    wg_field data_name;
    bool has_graph;
} graphml;

// igraph and yEd number their nodes n0, n1 and so on, and keep the names in an attribute.
static bool is_generated(wg_field id) {
    return id.size > 1 && *id.begin == 'n' && wg_is_digit(id.begin[1]) &&
           wg_is_digit(id.begin[id.size - 1]);
}

static void start_key(graphml *state, wg_field element) {
    wg_xml *xml = &state->xml;
    wg_field domain = wg_xml_attribute(xml, "for");
    wg_field id = wg_xml_required(xml, element, "id");
    wg_field name = wg_xml_attribute(xml, "attr.name");
    if (!domain.begin || wg_field_is_among(domain, "node all"))
        wg_add_key(xml->document, &state->node_keys, id, name);
    if (!domain.begin || wg_field_is_among(domain, "edge all"))
        state->key = wg_add_key(xml->document, &state->edge_keys, id, name);
}

static void start_graph(graphml *state) {
    wg_xml *xml = &state->xml;
    wg_field direction = wg_xml_attribute(xml, "edgedefault");
    if (direction.begin && !wg_field_is_among(direction, "directed undirected"))
        wg_reject(xml->document, "edgedefault must be directed or undirected, not '%s'",
                  WG_SHOW(direction));
    if (direction.begin)
        state->open[xml->depth].undirected = wg_field_is(direction, "undirected");
    if (xml->depth > 2)
        return;
    if (state->has_graph)
        wg_reject(xml->document, "a second graph starts here; keep one in each file");
    state->has_graph = true;
    xml->document->undirected = state->open[xml->depth].undirected;
}

static void start_edge(graphml *state, wg_field element) {
    wg_xml *xml = &state->xml;
    wg_document *document = xml->document;
    wg_field directed = wg_xml_attribute(xml, "directed");
    uint32_t from = wg_vertex_named(document, wg_xml_required(xml, element, "source"), false);
    uint32_t to = wg_vertex_named(document, wg_xml_required(xml, element, "target"), true);
    wg_add_edge(document, from, to,
                directed.begin ? wg_field_is_among(directed, "false 0")
                               : state->open[xml->depth].undirected);
    wg_add_defaults(document, &state->edge_keys);
    // Not in the specification, but often written.
    wg_add_attribute(document, wg_field_of("weight"), wg_xml_attribute(xml, "weight"));
    state->open[xml->depth].owner = IN_EDGE;
}

static void start(wg_xml *xml, wg_field name) {
    graphml *state = (graphml *)xml;
    wg_document *document = xml->document;
    owner parent = state->open[xml->depth - 1].owner;
    state->open[xml->depth] = state->open[xml->depth - 1];
    if (state->data_depth) {
        if (wg_field_is(name, "NodeLabel"))
            wg_begin_xml_text(xml);
        return;
    }
    if (wg_field_is(name, "data")) {
        state->data_depth = xml->depth;
        wg_field key = wg_xml_attribute(xml, "key");
        wg_field known =
            wg_key_name(parent == IN_EDGE ? &state->edge_keys : &state->node_keys, key);
        state->data_name = known.begin == key.begin ? wg_keep_field(document, key) : known;
        wg_begin_xml_text(xml);
        return;
    }
    state->open[xml->depth].owner = ELSEWHERE;
    if (wg_field_is(name, "key")) {
        start_key(state, name);
    } else if (wg_field_is(name, "default")) {
        wg_begin_xml_text(xml);
    } else if (wg_field_is(name, "graph")) {
        start_graph(state);
    } else if (wg_field_is(name, "node")) {
        wg_field id = wg_xml_required(xml, name, "id");
        document->unlabelled |= !is_generated(id);
        state->open[xml->depth].owner = IN_NODE;
        state->open[xml->depth].vertex = wg_declare_vertex(document, id, false);
    } else if (wg_field_is(name, "edge")) {
        start_edge(state, name);
    } else if (wg_field_is_among(name, "hyperedge locator")) {
        wg_reject(document, "it has a <%s>, which Wedge does not read", WG_SHOW(name));
    }
}

static void end(wg_xml *xml, wg_field name) {
    graphml *state = (graphml *)xml;
    wg_document *document = xml->document;
    owner in = state->open[xml->depth].owner;
    uint32_t vertex = state->open[xml->depth].vertex;
    bool ends_data = xml->depth == state->data_depth;
    if (ends_data && in == IN_EDGE) {
        wg_add_attribute(document, state->data_name, wg_end_xml_text(xml));
    } else if (in == IN_NODE && (ends_data ? wg_field_is_among(state->data_name, "name label")
                                           : state->data_depth && wg_field_is(name, "NodeLabel"))) {
        if (!document->vertices[vertex].label.size || wg_field_is(state->data_name, "name"))
            wg_label_vertex(document, vertex, wg_end_xml_text(xml));
    } else if (!state->data_depth && state->key && wg_field_is(name, "default")) {
        state->key->default_value = wg_keep_field(document, wg_end_xml_text(xml));
    } else if (wg_field_is(name, "key")) {
        state->key = NULL;
    }
    state->data_depth = ends_data ? 0 : state->data_depth;
}

static void parse(wg_document *document) {
    graphml *state = wg_document_take(document, 1, sizeof *state);
    if (!state)
        return;
    state->xml = (wg_xml){document, start, end};
    document->closed = true;
    wg_parse_xml(&state->xml, "graphml");
    if (!state->has_graph)
        wg_reject(document, "it has no <graph>");
}

static wg_status read_graphml(wg_reader *reader) {
    return wg_read_document(reader, 2, parse);
}

static bool recognise(const wg_stream *stream, wg_span head) {
    (void)stream;
    return wg_has_root(head, "graphml");
}

const wg_format_descriptor wg_format_graphml = {
    .id = WG_FORMAT_GRAPHML,
    .names = "graphml",
    .title = "GraphML",
    .endings = ".graphml .graphmlz",
    .has_labels = true,
    .in_memory = true,
    .recognise = recognise,
    .read = read_graphml,
};

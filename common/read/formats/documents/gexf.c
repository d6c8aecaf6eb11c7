// GEXF, Gephi's format. Nested nodes are flattened, and an edge counts whenever it exists.
#include "common/read/formats/documents/xml.h"

typedef struct {
    wg_xml xml; // first, so that the handlers can find the rest
    wg_xml_keys keys;
    wg_xml_key *key; // that is being declared
    bool declaring;  // attributes of edges
    bool in_edge, has_graph;
    wg_field last_timed; // the edge's last attribute that has a value for some time
    double last_value;
} gexf;

// Edges are undirected unless the file says otherwise.
static bool is_undirected(wg_document *document, wg_field type, bool default_value) {
    if (type.begin && !wg_field_is_among(type, "directed undirected mutual"))
        wg_reject(document, "an edge's type must be directed, undirected or mutual, not '%s'",
                  WG_SHOW(type));
    return type.begin ? !wg_field_is(type, "directed") : default_value;
}

static void start_edge(gexf *state, wg_field element) {
    wg_xml *xml = &state->xml;
    wg_document *document = xml->document;
    uint32_t from = wg_vertex_named(document, wg_xml_required(xml, element, "source"), false);
    uint32_t to = wg_vertex_named(document, wg_xml_required(xml, element, "target"), true);
    wg_add_edge(document, from, to,
                is_undirected(document, wg_xml_attribute(xml, "type"), document->undirected));
    wg_add_defaults(document, &state->keys);
    wg_add_attribute(document, wg_field_of("weight"), wg_xml_attribute(xml, "weight"));
    state->in_edge = true;
    state->last_timed = (wg_field){0};
}

static void start_value(gexf *state) {
    wg_xml *xml = &state->xml;
    wg_field key = wg_xml_attribute(xml, "for").begin ? wg_xml_attribute(xml, "for")
                                                      : wg_xml_attribute(xml, "id");
    wg_field name = wg_key_name(&state->keys, key);
    wg_field text = wg_xml_attribute(xml, "value");
    double value = 0;
    // Gephi calls it Weight, and means the same as the edge's own.
    name = wg_field_is(name, "weight") ? wg_field_of("weight") : name;
    if (name.begin != key.begin && wg_parse_number(text, '.', &value)) {
        if (wg_same_field(name, state->last_timed) && value != state->last_value)
            wg_disqualify(
                xml->document, name, text,
                "is one of several weights that an edge has over time; --unweighted ignores them");
        state->last_timed = name;
        state->last_value = value;
    }
    wg_add_attribute(xml->document, name, text);
}

static void start(wg_xml *xml, wg_field name) {
    gexf *state = (gexf *)xml;
    wg_document *document = xml->document;
    if (wg_field_is(name, "graph")) {
        if (state->has_graph)
            wg_reject(document, "a second graph starts here; keep one in each file");
        state->has_graph = true;
        document->undirected =
            is_undirected(document, wg_xml_attribute(xml, "defaultedgetype"), true);
    } else if (wg_field_is(name, "attributes")) {
        state->declaring = wg_field_is(wg_xml_attribute(xml, "class"), "edge");
    } else if (wg_field_is(name, "attribute") && state->declaring) {
        state->key = wg_add_key(document, &state->keys, wg_xml_required(xml, name, "id"),
                                wg_xml_attribute(xml, "title"));
    } else if (wg_field_is(name, "default")) {
        wg_begin_xml_text(xml);
    } else if (wg_field_is(name, "node")) {
        uint32_t vertex = wg_declare_vertex(document, wg_xml_required(xml, name, "id"), false);
        wg_label_vertex(document, vertex, wg_xml_attribute(xml, "label"));
    } else if (wg_field_is(name, "edge")) {
        start_edge(state, name);
    } else if (wg_field_is(name, "attvalue") && state->in_edge) {
        start_value(state);
    }
}

static void end(wg_xml *xml, wg_field name) {
    gexf *state = (gexf *)xml;
    if (state->key && wg_field_is(name, "default"))
        state->key->default_value = wg_keep_field(xml->document, wg_end_xml_text(xml));
    state->key = wg_field_is(name, "attribute") ? NULL : state->key;
    state->in_edge &= !wg_field_is(name, "edge");
}

static void parse(wg_document *document) {
    gexf *state = wg_document_take(document, 1, sizeof *state);
    if (!state)
        return;
    state->xml = (wg_xml){document, start, end};
    document->closed = true;
    wg_parse_xml(&state->xml, "gexf");
    if (!state->has_graph)
        wg_reject(document, "it has no <graph>");
}

static wg_status read_gexf(wg_reader *reader) {
    return wg_read_document(reader, 2, parse);
}

static bool recognise(const wg_stream *stream, wg_span head) {
    (void)stream;
    return wg_has_root(head, "gexf");
}

const wg_format_descriptor wg_format_gexf = {
    .id = WG_FORMAT_GEXF,
    .names = "gexf",
    .title = "GEXF",
    .endings = ".gexf",
    .has_labels = true,
    .in_memory = true,
    .recognise = recognise,
    .read = read_gexf,
};

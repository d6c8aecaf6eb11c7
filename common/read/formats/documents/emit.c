// From a parsed document to arcs: settles its weights, its direction and its vertices' names.
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "common/read/formats/documents/document.h"

static void check_declared(wg_document *document) {
    const wg_document_vertex *first = NULL;
    size_t count = 0;
    for (size_t v = 0; v < document->vertex_count; v++)
        if (!document->vertices[v].declared && count++ == 0)
            first = &document->vertices[v];
    if (!document->closed || !first || count == document->vertex_count)
        return;
    document->place = first->place;
    if (document->reader->input->undeclared == WG_UNDECLARED_ADD)
        wg_add_remark(document->reader->run, "adding %zu %s that the file does not declare", count,
                      count == 1 ? "end" : "ends");
    else
        wg_reject(
            document,
            "an edge has the end '%s', which is not among the nodes; --undeclared add makes it "
            "one",
            WG_SHOW(first->id));
}

// NULL if the edges have none.
static const double *choose_weights(wg_document *document) {
    wg_reader *reader = document->reader;
    bool wanted = reader->dialect.weight != WG_NO_COLUMN;
    int chosen = document->attributes->values ? 0 : -1;
    wg_error doubt;
    document->place = NULL;
    if (document->asked_for.size && chosen < 0 && document->edge_count)
        wg_reject(document, "--columns: no edge has a number called '%s'",
                  WG_SHOW(document->asked_for));
    if (!reader->input->columns &&
        wg_choose_attribute(&document->choice, "source,target", wanted ? reader->run : NULL,
                            &chosen, &doubt) != WG_OK &&
        wanted)
        wg_reject(document, "%s", doubt.message);
    if (chosen < 0)
        return NULL;
    const wg_attribute_values *attribute = &document->attributes[chosen];
    wg_name_weights(&reader->metadata, reader->input->columns ? WG_SHOW(document->asked_for)
                                                              : document->choice.names[chosen]);
    document->place = attribute->bad_place;
    if (wanted && *attribute->complaint)
        wg_reject(document, "%s", attribute->complaint);
    return wanted ? attribute->values : NULL;
}

static wg_field label_or_id(const wg_document_vertex *vertex) {
    return vertex->label.size ? vertex->label : vertex->id;
}

// The first vertex that would have the name of an earlier one if all went by their labels, or NULL.
static const wg_document_vertex *find_namesake(wg_document *document) {
    wg_interner table;
    wg_number_reserve reserve = {0};
    const wg_document_vertex *found = NULL;
    wg_interner_begin(&table);
    for (size_t v = 0; !found && wg_is_sound(document) && v < document->vertex_count; v++) {
        wg_field name = label_or_id(&document->vertices[v]);
        uint32_t number = 0;
        if (!wg_intern_names(&table, &reserve, &(wg_span){name.begin, name.begin + name.size}, 1,
                             &number))
            document->status = wg_out_of_memory(&document->reader->run->error);
        found = number == v ? NULL : &document->vertices[v];
    }
    wg_interner_end(&table);
    return found;
}

// Labels name the vertices if each that is declared has one of its own, or on request.
static bool choose_labels(wg_document *document) {
    wg_run *run = document->reader->run;
    const bool asked = document->reader->input->ids == WG_IDS_LABEL;
    size_t labelled = 0;
    size_t lacking = 0;
    bool differ = false;
    for (size_t v = 0; v < document->vertex_count; v++) {
        const wg_document_vertex *vertex = &document->vertices[v];
        labelled += vertex->label.size > 0;
        lacking += vertex->declared && !vertex->label.size;
        differ |= !wg_same_field(label_or_id(vertex), vertex->id);
    }
    const wg_document_vertex *namesake = differ ? find_namesake(document) : NULL;
    document->place = namesake ? namesake->place : NULL;
    if (asked && namesake)
        wg_reject(document, "--ids label: a second vertex has the label '%s'",
                  WG_SHOW(label_or_id(namesake)));
    if (asked && !labelled && document->vertex_count)
        wg_reject(document, "--ids label: no vertex has a label or a name");
    bool taken = differ && !namesake && (asked || (!lacking && !document->unlabelled));
    if (taken)
        wg_add_remark(run, "the vertices go by their labels%s",
                      lacking ? ", and those without one by their ids" : "");
    else if (namesake)
        wg_add_remark(run, "the vertices go by their ids, since not each has a label of its own");
    else if (differ)
        wg_add_remark(run, "the vertices go by their ids%s; --ids label goes by their labels",
                      lacking ? ", since not each has a label of its own" : "");
    return taken;
}

// The vertices as the sink takes them: as numbers if that is what all their names are.
static wg_end *name_vertices(wg_document *document) {
    wg_reader *reader = document->reader;
    bool labels = choose_labels(document);
    bool numeric = reader->input->ids != WG_IDS_TEXT;
    wg_end *ends = WG_TAKE(&document->pool, document->vertex_count, wg_end);
    for (size_t v = 0; ends && v < document->vertex_count; v++) {
        wg_field name = ends[v].name =
            labels ? label_or_id(&document->vertices[v]) : document->vertices[v].id;
        numeric = numeric && wg_is_all_digits(name) && !wg_is_padded(name) &&
                  wg_parse_id(name, &ends[v].id) == WG_ID;
    }
    reader->dialect.ids = numeric ? WG_NUMERIC : WG_NAMES;
    reader->dialect.bipartite = false; // the names have their sides already
    return ends;
}

// Returns whether an undirected edge is to become two arcs.
static bool choose_direction(const wg_document *document) {
    wg_reader *reader = document->reader;
    size_t undirected = 0;
    for (size_t e = 0; e < document->edge_count; e++)
        undirected += document->edges[e].undirected;
    reader->metadata.undirected =
        document->edge_count ? undirected == document->edge_count : document->undirected;
    bool both_arcs =
        undirected && !reader->metadata.undirected && wg_needs_both_arcs(&reader->run->options);
    reader->arcs->doubled = both_arcs;
    if (both_arcs)
        wg_add_remark(reader->run, "%zu of its %zu edges are undirected; each of those is two arcs",
                      undirected, document->edge_count);
    return both_arcs;
}

static wg_status emit_edges(wg_document *document, const wg_end *ends, const double *weights,
                            bool both_arcs) {
    wg_reader *reader = document->reader;
    uint64_t e;
    uint64_t end = wg_own_share(reader, document->edge_count, &e);
    wg_status status = WG_OK;
    for (; status == WG_OK && e < end; e++) {
        wg_arc arc = document->edges[e].ends;
        const double *weight = !weights             ? NULL
                               : !isnan(weights[e]) ? &weights[e]
                               : document->dense    ? &(double){1}
                                                    : NULL;
        status = wg_emit_arc(reader, &ends[arc.from], &ends[arc.to], weight);
        if (status == WG_OK && both_arcs && document->edges[e].undirected && arc.from != arc.to)
            status = wg_emit_arc(reader, &ends[arc.to], &ends[arc.from], weight);
    }
    return status;
}

// The last share has them, so that they are numbered alike however many shares there are.
static wg_status emit_isolated(wg_document *document, const wg_end *ends) {
    wg_reader *reader = document->reader;
    if (reader->pieces && reader->pieces->share + 1 < reader->pieces->share_count)
        return WG_OK;
    bool *joined = WG_TAKE(&document->pool, document->vertex_count, bool);
    wg_status status = joined ? WG_OK : wg_out_of_memory(&reader->run->error);
    for (size_t e = 0; joined && e < document->edge_count; e++)
        joined[document->edges[e].ends.from] = joined[document->edges[e].ends.to] = true;
    for (size_t v = 0; status == WG_OK && v < document->vertex_count; v++)
        status = joined[v] ? WG_OK : wg_emit_vertex(reader, &ends[v], false);
    return status;
}

void wg_emit_document(wg_document *document) {
    wg_reader *reader = document->reader;
    check_declared(document);
    const double *weights = choose_weights(document);
    const wg_end *ends = wg_is_sound(document) ? name_vertices(document) : NULL;
    if (!wg_is_sound(document))
        return;
    bool both_arcs = choose_direction(document);
    wg_status status = ends ? wg_begin_emitting(reader) : wg_out_of_memory(&reader->run->error);
    if (status == WG_OK)
        status = emit_edges(document, ends, weights, both_arcs);
    if (status == WG_OK)
        status = emit_isolated(document, ends);
    document->status = status == WG_OK ? wg_end_emitting(reader) : status;
}

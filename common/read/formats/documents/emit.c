// From a parsed document to arcs: settles its weights, its direction and its vertices' names.
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "common/read/formats/documents/document.h"

static void check_declared(wg_document *document) {
    const wg_document_vertex *undeclared = NULL;
    bool any = false;
    for (size_t v = 0; v < document->vertex_count; v++) {
        any |= document->vertices[v].declared;
        undeclared =
            undeclared || document->vertices[v].declared ? undeclared : &document->vertices[v];
    }
    if (!document->closed || !any || !undeclared)
        return;
    document->place = undeclared->place;
    wg_reject(document, "an edge has the end '%s', which is not among the nodes",
              WG_SHOW(undeclared->id));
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

// Labels name the vertices if each has one of its own.
static bool choose_labels(wg_document *document) {
    wg_interner table;
    wg_number_reserve reserve = {0};
    size_t labelled = 0;
    bool distinct = true;
    bool differ = false;
    wg_interner_begin(&table);
    for (size_t v = 0; !document->unlabelled && v < document->vertex_count; v++) {
        const wg_document_vertex *vertex = &document->vertices[v];
        wg_field name = vertex->label.size ? vertex->label : vertex->id;
        uint32_t number = 0;
        if (!wg_intern_names(&table, &reserve, &(wg_span){name.begin, name.begin + name.size}, 1,
                             &number))
            document->status = wg_out_of_memory(&document->reader->run->error);
        labelled += vertex->label.size > 0;
        distinct &= number == v;
        differ |= !wg_same_field(name, vertex->id);
    }
    wg_interner_end(&table);
    bool usable = distinct && labelled == document->vertex_count;
    if (differ)
        wg_add_remark(document->reader->run,
                      usable
                          ? "the vertices go by their labels"
                          : "the vertices go by their ids, since not each has a label of its own");
    return differ && usable;
}

// The vertices as the sink takes them: as numbers if that is what all their names are.
static wg_end *name_vertices(wg_document *document) {
    wg_reader *reader = document->reader;
    bool labels = choose_labels(document);
    bool numeric = !reader->input->text_ids;
    wg_end *ends = WG_TAKE(&document->pool, document->vertex_count, wg_end);
    for (size_t v = 0; ends && v < document->vertex_count; v++) {
        wg_field name = ends[v].name =
            labels ? document->vertices[v].label : document->vertices[v].id;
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

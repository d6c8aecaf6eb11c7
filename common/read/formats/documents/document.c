#include "common/read/formats/documents/document.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#include "common/bits.h"
#include "common/digits.h"

// What a vertex and an edge take here and in the reader's tables, with room to grow.
enum { BYTES_PER_VERTEX = 200, BYTES_PER_EDGE = 60 };

void wg_reject(wg_document *document, const char *format, ...) {
    if (!wg_is_sound(document))
        return;
    char cause[sizeof(wg_error)];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    wg_reader *reader = document->reader;
    document->status = document->place
                           ? wg_text_fault_at(&reader->text, document->place, "%s", cause)
                           : wg_stream_fault(reader->stream, "%s", cause);
}

static bool has(wg_document *document, const void *memory) {
    if (!memory && wg_is_sound(document))
        document->status = wg_out_of_memory(&document->reader->run->error);
    return wg_is_sound(document);
}

void *wg_document_take(wg_document *document, size_t count, size_t size) {
    void *memory = wg_is_sound(document) ? wg_pool_take(&document->pool, count, size) : NULL;
    return has(document, memory) ? memory : NULL;
}

char *wg_document_room(wg_document *document, size_t size) {
    enum { SLAB_BYTES = 64 << 10 };
    wg_slab *slab = &document->copies;
    if (!slab->next || (size_t)(slab->end - slab->next) < size) {
        char *fresh = WG_TAKE(&document->pool, size + SLAB_BYTES, char);
        if (!has(document, fresh))
            return NULL;
        *slab = (wg_slab){fresh, fresh + size + SLAB_BYTES};
    }
    slab->next += size;
    return slab->next - size;
}

wg_field wg_keep_field(wg_document *document, wg_field field) {
    char *copy = field.size ? wg_document_room(document, field.size) : NULL;
    return copy ? (wg_field){memcpy(copy, field.begin, field.size), field.size, false}
                : (wg_field){"", 0, false};
}

// A few bytes of text can stand for many vertices or edges.
static void *grow(wg_document *document, const void *array, size_t count, size_t room, size_t size,
                  unsigned cost) {
    if (wg_is_sound(document))
        document->status = wg_check_room(document->reader, count, cost);
    void *larger =
        wg_is_sound(document) ? wg_pool_grow(&document->pool, array, count, room, size) : NULL;
    return has(document, larger) ? larger : NULL;
}

static size_t more_room(size_t room) {
    return wg_max(64, 2 * room);
}

static bool is_fit_name(wg_field name) {
    bool fit = name.size > 0 && name.size <= WG_LONGEST_NAME;
    for (size_t i = 0; fit && i < name.size; i++)
        fit = (unsigned char)name.begin[i] >= ' ' || wg_is_space(name.begin[i]);
    return fit;
}

// One key at a time, so the table's numbers count up from 0.
static uint32_t intern(wg_document *document, wg_field id) {
    uint32_t number = 0;
    if (!wg_intern_names(&document->ids, &document->reserve,
                         &(wg_span){id.begin, id.begin + id.size}, 1, &number))
        has(document, NULL);
    return number;
}

uint32_t wg_vertex_named(wg_document *document, wg_field id, bool right) {
    char sided[WG_LONGEST_NAME + sizeof "right:"];
    if (!is_fit_name(id))
        wg_reject(document,
                  "'%s' is no id: it is empty, has over %d bytes or holds a control character",
                  WG_SHOW(id), WG_LONGEST_NAME);
    if (!wg_is_sound(document))
        return 0;
    if (document->reader->input->bipartite)
        id = wg_field_between(sided,
                              mempcpy(stpcpy(sided, wg_side_prefix(right)), id.begin, id.size));
    uint32_t number = intern(document, id);
    if (!wg_is_sound(document) || number < document->vertex_count)
        return number;
    if (number == document->vertex_room) {
        document->vertex_room = more_room(number);
        document->vertices = grow(document, document->vertices, number, document->vertex_room,
                                  sizeof *document->vertices, BYTES_PER_VERTEX);
    }
    if (wg_is_sound(document))
        document->vertices[document->vertex_count++] =
            (wg_document_vertex){wg_keep_field(document, id), .place = document->place};
    return number;
}

bool wg_has_vertex(wg_document *document, wg_field id) {
    document->ids.full = true;
    bool found =
        document->vertex_count && is_fit_name(id) && intern(document, id) != WG_NOT_INTERNED;
    document->ids.full = false;
    return found;
}

uint32_t wg_declare_vertex(wg_document *document, wg_field id, bool right) {
    uint32_t vertex = wg_vertex_named(document, id, right);
    if (wg_is_sound(document))
        document->vertices[vertex].declared = true;
    return vertex;
}

uint32_t wg_declare_numbered(wg_document *document, uint64_t count, uint64_t first_id, bool right) {
    uint32_t first = (uint32_t)document->vertex_count;
    if (count >= WG_MAX_VERTICES)
        wg_reject(document, "it declares %" PRIu64 " vertices; the limit is %d", count,
                  WG_MAX_VERTICES - 1);
    if (wg_is_sound(document))
        document->status = wg_check_room(document->reader, count, BYTES_PER_VERTEX);
    for (uint64_t i = 0; i < count && wg_is_sound(document); i++) {
        char digits[WG_MOST_DIGITS];
        wg_declare_vertex(document, wg_field_between(digits, wg_spell_number(digits, first_id + i)),
                          right);
    }
    return first;
}

void wg_label_vertex(wg_document *document, uint32_t vertex, wg_field label) {
    if (wg_is_sound(document) && is_fit_name(label))
        document->vertices[vertex].label = wg_keep_field(document, label);
}

void wg_add_edge(wg_document *document, uint32_t from, uint32_t to, bool undirected) {
    size_t count = document->edge_count;
    if (count == document->edge_room) {
        document->edge_room = more_room(count);
        document->edges = grow(document, document->edges, count, document->edge_room,
                               sizeof *document->edges, BYTES_PER_EDGE);
        for (wg_attribute_values *it = document->attributes;
             it < document->attributes + WG_MOST_ATTRIBUTES; it++)
            it->values = it->values ? grow(document, it->values, count, document->edge_room,
                                           sizeof(double), BYTES_PER_EDGE)
                                    : NULL;
    }
    if (!wg_is_sound(document))
        return;
    document->edges[document->edge_count++] = (wg_document_edge){{from, to}, undirected};
    for (wg_attribute_values *it = document->attributes;
         it < document->attributes + WG_MOST_ATTRIBUTES; it++)
        if (it->values)
            it->values[count] = NAN;
}

void wg_direct_edge(wg_document *document, wg_direction direction) {
    if (!direction || !wg_is_sound(document) || document->edge_count == 0)
        return;
    wg_document_edge *edge = &document->edges[document->edge_count - 1];
    *edge = (wg_document_edge){direction == WG_BACKWARD ? (wg_arc){edge->ends.to, edge->ends.from}
                                                        : edge->ends,
                               direction == WG_BOTH_WAYS, true};
}

// NULL if the attribute cannot be the weight.
static wg_attribute_values *values_of(wg_document *document, wg_field name) {
    int place = !wg_is_sound(document) || document->edge_count == 0 ? -1
                : !document->reader->input->columns ? wg_consider_attribute(&document->choice, name)
                : name.size && wg_same_field(name, document->asked_for) ? 0
                                                                        : -1;
    if (place < 0)
        return NULL;
    wg_attribute_values *attribute = &document->attributes[place];
    if (!attribute->values &&
        has(document, attribute->values = WG_TAKE(&document->pool, document->edge_room, double)))
        for (size_t edge = 0; edge < document->edge_count; edge++)
            attribute->values[edge] = NAN;
    return attribute->values ? attribute : NULL;
}

void wg_disqualify(wg_document *document, wg_field name, wg_field value, const char *complaint) {
    wg_attribute_values *attribute = values_of(document, name);
    if (!attribute || *attribute->complaint)
        return;
    attribute->bad_place = document->place;
    snprintf(attribute->complaint, sizeof attribute->complaint, "'%s' %s", WG_SHOW(value),
             complaint);
}

void wg_add_number(wg_document *document, wg_field name, double value) {
    wg_attribute_values *attribute = values_of(document, name);
    if (!attribute)
        return;
    attribute->values[document->edge_count - 1] = value;
    const char *fault = wg_judge_weight(document->reader, value);
    if (fault) {
        char shown[32];
        snprintf(shown, sizeof shown, "%g", value);
        wg_disqualify(document, name, wg_field_of(shown), fault);
    }
}

static bool is_known(const wg_document *document, wg_field name) {
    bool known = wg_same_field(name, document->asked_for);
    for (int i = 0; i < document->choice.count; i++)
        known |= wg_same_field(name, wg_field_of(document->choice.names[i]));
    return known || wg_field_is(name, "weight");
}

// igraph writes NaN for an edge that has none.
void wg_add_attribute(wg_document *document, wg_field name, wg_field value) {
    double number;
    if (!value.size || wg_field_is(value, "nan"))
        return;
    wg_direction_question question =
        is_known(document, name) ? WG_ASKS_NOTHING : wg_question_of(name);
    if (question || wg_field_is(name, "type"))
        wg_direct_edge(document, wg_direction_of(value, question));
    if (question)
        return;
    if (wg_parse_number(value,
                        (char)(document->reader->input->decimal == WG_DECIMAL_COMMA ? ',' : '.'),
                        &number)) {
        wg_add_number(document, name, number);
        return;
    }
    if (is_known(document, name) || wg_is_number(value))
        wg_disqualify(document, name, value,
                      wg_is_number(value)
                          ? "has another decimal mark; give --decimal comma if that is one"
                          : "is not a weight; --unweighted ignores the weights");
}

void wg_add_entry(wg_document *document, uint32_t from, uint32_t to, double value,
                  bool undirected) {
    if (value == 0)
        return;
    wg_add_edge(document, from, to, undirected);
    document->dense = true;
    if (value != 1)
        wg_add_number(document, wg_field_of("weight"), value);
}

void wg_add_member(const wg_document *document, wg_members *members, wg_field name) {
    const char *wanted = document->reader->input->member;
    size_t used = strlen(members->list);
    members->count++;
    if (wanted && !members->named && wg_field_is(name, wanted))
        members->named = members->count;
    snprintf(members->list + used, sizeof members->list - used, "%s%zu%s%s%s", used ? ", " : "",
             members->count, name.size ? " (" : "", WG_SHOW(name), name.size ? ")" : "");
}

size_t wg_choose_member(wg_document *document, const wg_members *members) {
    const char *wanted = wg_wanted_network(document->reader);
    uint64_t number = wanted ? members->named : members->count < 2;
    if (wanted && !number && wg_parse_id(wg_field_of(wanted), &number) != WG_ID)
        number = 0;
    if (number && (number <= members->count || !wanted))
        return number - 1;
    document->place = NULL;
    if (wanted)
        wg_reject(document, "--member: it has no network '%.100s', only %s", wanted, members->list);
    else
        wg_reject(document, "it holds several networks; choose one with --member, from: %s",
                  members->list);
    return 0;
}

static wg_status take_whole_text(wg_reader *reader, unsigned growth) {
    wg_text *text = &reader->text;
    wg_status status = wg_open_text(reader, false);
    text->longest_line = WG_LARGEST_DOCUMENT;
    while (status == WG_OK) {
        size_t size = text->map ? wg_span_size(text->window) : reader->stream->delivered;
        if (size > WG_LARGEST_DOCUMENT)
            return wg_stream_fault(reader->stream,
                                   "%s is read whole, up to 2 GiB, and this file has more",
                                   reader->metadata.title);
        status = wg_check_room(reader, size, growth);
        if (text->finished)
            break;
        if (status == WG_OK)
            status = wg_text_advance(text);
    }
    return status;
}

// The third of --columns.
static wg_field attribute_asked_for(const char *columns) {
    wg_field name = {0};
    wg_splitter names = wg_split_line(columns, columns + strlen(columns), ',');
    for (int i = 0; i < 3; i++)
        wg_next_field(&names, &name);
    return name;
}

wg_status wg_read_document(wg_reader *reader, unsigned growth,
                           void (*parse)(wg_document *document)) {
    wg_status status = take_whole_text(reader, growth);
    wg_document *document = WG_TAKE(&reader->stream->pool, 1, wg_document);
    if (status != WG_OK || !document)
        return status != WG_OK ? status : wg_out_of_memory(&reader->run->error);
    document->reader = reader;
    document->text = reader->text.window;
    document->place = document->text.begin;
    if (reader->input->columns)
        document->asked_for = attribute_asked_for(reader->input->columns);
    wg_interner_begin(&document->ids);
    parse(document);
    wg_interner_end(&document->ids);
    if (wg_is_sound(document))
        wg_emit_document(document);
    wg_pool_free(&document->pool);
    return document->status;
}

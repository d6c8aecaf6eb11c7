// Pajek: *Vertices, and then sections of arcs, edges, lists of either, or a matrix. In a project
// file, the partitions and vectors behind the network are passed over.
#include <inttypes.h>

#include "common/read/formats/documents/document.h"

typedef enum { NOTHING, VERTICES, PAIRS, LISTS, MATRIX, OTHER_DATA } section;

typedef struct {
    wg_document *document;
    section in;
    bool undirected;
    bool declared;
    uint64_t count;
    uint64_t first_mode; // the vertices of a two-mode network's first kind; otherwise 0
    uint64_t entries;    // of the matrix, so far
} pajek;

static uint64_t matrix_columns(const pajek *state) {
    return state->count - state->first_mode;
}

static uint64_t matrix_size(const pajek *state) {
    return (state->first_mode ? state->first_mode : state->count) * matrix_columns(state);
}

static void end_section(const pajek *state) {
    if (state->in == MATRIX && state->entries != matrix_size(state))
        wg_reject(state->document,
                  "the matrix above has %" PRIu64 " entries, and should have %" PRIu64,
                  state->entries, matrix_size(state));
}

static void start_vertices(pajek *state, wg_splitter *line) {
    wg_field size;
    wg_next_field(line, &size);
    if (state->declared)
        wg_reject(state->document, "a second network starts here; keep one in each file");
    if (wg_parse_id(size, &state->count) != WG_ID ||
        (wg_next_field(line, &size) &&
         (wg_parse_id(size, &state->first_mode) != WG_ID || state->first_mode > state->count)))
        wg_reject(state->document, "*Vertices must be followed by their number");
    wg_declare_numbered(state->document, state->count, 1, false);
    state->declared = true;
    state->in = VERTICES;
}

static void start_section(pajek *state, wg_field name, wg_splitter *line) {
    end_section(state);
    bool passing = state->in == OTHER_DATA;
    state->undirected = wg_field_is_among(name, "*edges *edgeslist");
    state->entries = 0;
    state->in = wg_field_is_among(name, "*arcs *edges")            ? PAIRS
                : wg_field_is_among(name, "*arcslist *edgeslist")  ? LISTS
                : wg_field_is(name, "*matrix")                     ? MATRIX
                : wg_field_is_among(name, "*network *description") ? NOTHING
                                                                   : OTHER_DATA;
    if (wg_field_is(name, "*vertices") && !passing)
        start_vertices(state, line);
    else if (state->in == OTHER_DATA &&
             !wg_field_is_among(name,
                                "*vertices *partition *vector *permutation *cluster *hierarchy"))
        wg_reject(state->document, "'%s' is no section of Pajek that Wedge reads", WG_SHOW(name));
    else if (state->in != NOTHING && state->in != OTHER_DATA && !state->declared)
        wg_reject(state->document, "*Vertices must come before %s", WG_SHOW(name));
    state->document->undirected |= state->undirected;
}

static uint32_t parse_vertex(const pajek *state, wg_field field) {
    uint64_t number;
    if (wg_parse_id(field, &number) != WG_ID || number < 1 || number > state->count)
        wg_reject(state->document, "'%s' is not a vertex number from 1 to %" PRIu64, WG_SHOW(field),
                  state->count);
    return (uint32_t)number - 1;
}

static void parse_entries(pajek *state, wg_field field, wg_splitter *line) {
    wg_document *document = state->document;
    do {
        double value;
        if (!wg_parse_number(field, '.', &value))
            wg_reject(document, "'%s' is no entry of a matrix", WG_SHOW(field));
        else if (matrix_columns(state) == 0 || state->entries == matrix_size(state))
            wg_reject(document, "the matrix has over %" PRIu64 " entries", matrix_size(state));
        else
            wg_add_entry(document, (uint32_t)(state->entries / matrix_columns(state)),
                         (uint32_t)(state->first_mode + state->entries % matrix_columns(state)),
                         value, state->first_mode > 0);
        state->entries++;
    } while (wg_is_sound(document) && wg_next_field(line, &field));
}

// What follows a label or a weight is for drawing.
static void parse_row(pajek *state, wg_field first, wg_splitter *line) {
    wg_document *document = state->document;
    uint32_t from = parse_vertex(state, first);
    wg_field field;
    if (state->in == VERTICES) {
        wg_next_field(line, &field);
        wg_label_vertex(document, from, wg_decode_entities(document, field));
    } else if (state->in == PAIRS) {
        wg_next_field(line, &field);
        wg_add_edge(document, from, parse_vertex(state, field), state->undirected);
        if (wg_next_field(line, &field) && !wg_is_letter(*field.begin))
            wg_add_attribute(document, wg_field_of("weight"), field);
    } else {
        // A minus sign asks for a dotted line.
        while (wg_is_sound(document) && wg_next_field(line, &field)) {
            size_t sign = field.size && *field.begin == '-';
            wg_add_edge(
                document, from,
                parse_vertex(state, (wg_field){field.begin + sign, field.size - sign, false}),
                state->undirected);
        }
    }
}

static void parse(wg_document *document) {
    pajek state = {document};
    const char *end = document->text.end;
    for (const char *at = document->text.begin; at < end && wg_is_sound(document);
         at = wg_next_line(at, end)) {
        wg_splitter line = wg_split_line(at, end, WG_BLANKS);
        wg_field first;
        if (wg_is_void_line(at, end) || !wg_next_field(&line, &first))
            continue;
        document->place = at;
        if (first.size && *first.begin == '*')
            start_section(&state, first, &line);
        else if (state.in == MATRIX)
            parse_entries(&state, first, &line);
        else if (state.in == NOTHING && state.declared)
            wg_reject(document, "this line belongs to no section");
        else if (state.in != NOTHING && state.in != OTHER_DATA)
            parse_row(&state, first, &line);
    }
    end_section(&state);
    document->place = document->text.begin;
    if (!state.declared)
        wg_reject(document,
                  "it has no *Vertices, as Pajek must; --format edges reads an edge list");
}

static wg_status read_pajek(wg_reader *reader) {
    return wg_read_document(reader, 2, parse);
}

static bool recognise(const wg_stream *stream, wg_span head) {
    (void)stream;
    while (head.begin < head.end && wg_is_void_line(head.begin, head.end))
        head.begin = wg_next_line(head.begin, head.end);
    wg_splitter line = wg_split_line(head.begin, head.end, WG_BLANKS);
    wg_field first;
    return wg_next_field(&line, &first) &&
           wg_field_is_among(first, "*vertices *network *description *arcs *edges");
}

const wg_format_descriptor wg_format_pajek = {
    .id = WG_FORMAT_PAJEK,
    .names = "pajek net paj",
    .title = "Pajek",
    .endings = ".net .paj .pajek",
    .in_memory = true,
    .recognise = recognise,
    .read = read_pajek,
};

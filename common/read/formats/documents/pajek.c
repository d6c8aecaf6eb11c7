// Pajek: *Vertices, and then sections of arcs, edges, lists of either, or a matrix. A section or a
// line may belong to a numbered relation. A project file has several networks, and partitions and
// vectors that are passed over.
#include <inttypes.h>

#include "common/digits.h"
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
    uint64_t relation;   // of the section; 0 for none
    uint64_t wanted;     // the only relation that is read; 0 for all
    uint64_t last;       // of the last line of edges
    bool found, several; // of the relations that are read
} pajek;

// Splits the next line that is not void, whose first word is then at document->place.
static bool next_row(wg_document *document, wg_span *text, wg_splitter *line, wg_field *first) {
    while (text->begin < text->end && wg_is_sound(document)) {
        const char *at = text->begin;
        text->begin = wg_next_line(at, text->end);
        *line = wg_split_line(at, text->end, WG_BLANKS);
        if (!wg_is_void_line(at, text->end) && wg_next_field(line, first)) {
            document->place = at;
            return true;
        }
    }
    return false;
}

static bool is_other_data(wg_field name) {
    return wg_field_is_among(name, "*partition *vector *permutation *cluster *hierarchy");
}

// Takes the next network off the text. It starts at a *Vertices that is not that of other data.
static bool next_network(wg_document *document, wg_span *text, wg_span *network, wg_field *name) {
    const char *start = NULL; // of the next network's title
    bool declared = false;
    bool passing = false;
    wg_span rest = *network = *text;
    wg_splitter line;
    *name = wg_field_of("");
    for (wg_field first; next_row(document, &rest, &line, &first);) {
        if (!first.size || *first.begin != '*')
            continue;
        bool title = wg_field_is(first, "*network");
        bool vertices = wg_field_is(first, "*vertices") && !passing;
        if (vertices && declared) {
            network->end = start ? start : document->place;
            break;
        }
        line.delimiter = '\t';
        if (title && !declared)
            wg_next_field(&line, name);
        start = title && declared ? document->place : start;
        declared |= vertices;
        passing = is_other_data(first);
    }
    text->begin = network->end;
    return declared;
}

// Narrows the text to one network. False if it has only one.
static bool choose_network(wg_document *document, wg_members *members) {
    wg_span network;
    wg_field name;
    for (wg_span text = document->text; next_network(document, &text, &network, &name);)
        wg_add_member(document, members, name);
    if (members->count < 2)
        return false;
    wg_span text = document->text;
    for (size_t left = wg_choose_member(document, members) + 1; left > 0; left--)
        next_network(document, &text, &document->text, &name);
    return true;
}

// As in *Arcs :2 "likes". 0 if the section has none.
static uint64_t take_relation(wg_splitter *line, wg_field *name) {
    wg_field word;
    uint64_t number;
    if (!wg_next_field(line, &word) || !word.size || *word.begin != ':')
        return 0;
    word = (wg_field){word.begin + 1, word.size - 1, false};
    if (!word.size)
        wg_next_field(line, &word);
    wg_next_field(line, name);
    return wg_parse_id(word, &number) == WG_ID ? number : 0;
}

// In a file of one network, --member names a relation, if it has those. 0 if it names none.
static uint64_t find_relation(wg_document *document, const char *member) {
    wg_span text = document->text;
    wg_splitter line;
    uint64_t number = 0;
    bool related = false;
    for (wg_field first, name; next_row(document, &text, &line, &first);) {
        bool starred = first.size && *first.begin == '*';
        number = starred ? take_relation(&line, &name) : 0;
        if (number && wg_field_is(name, member))
            return number;
        related |= number || (first.size && first.begin[first.size - 1] == ':');
    }
    return related && wg_parse_id(wg_field_of(member), &number) == WG_ID ? number : 0;
}

static bool takes(pajek *state, uint64_t relation) {
    if (state->wanted && relation != state->wanted)
        return false;
    state->several |= state->found && relation && state->last && relation != state->last;
    state->last = relation;
    return state->found = true;
}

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
    if (state->in == PAIRS || state->in == LISTS || state->in == MATRIX) {
        state->relation = take_relation(line, &(wg_field){0});
        state->found |= state->wanted && state->relation == state->wanted;
    }
    if (wg_field_is(name, "*vertices") && !passing && !state->declared)
        start_vertices(state, line);
    else if (state->in == OTHER_DATA && !wg_field_is(name, "*vertices") && !is_other_data(name))
        wg_reject(state->document, "'%s' is no section of Pajek that Wedge reads", WG_SHOW(name));
    else if (state->in != NOTHING && state->in != OTHER_DATA && !state->declared)
        wg_reject(state->document, "*Vertices must come before %s", WG_SHOW(name));
    state->document->undirected |= state->undirected;
}

static uint32_t parse_vertex(const pajek *state, wg_field field) {
    uint64_t number;
    char digits[WG_MOST_DIGITS];
    bool numeric = wg_parse_id(field, &number) == WG_ID;
    if (numeric && number >= 1 && number <= state->count)
        return (uint32_t)number - 1;
    if (!numeric || state->document->reader->input->undeclared != WG_UNDECLARED_ADD)
        wg_reject(state->document, "'%s' is not a vertex number from 1 to %" PRIu64 "%s",
                  WG_SHOW(field), state->count,
                  numeric && number ? "; --undeclared add makes it one" : "");
    return wg_vertex_named(state->document,
                           wg_field_between(digits, wg_spell_number(digits, numeric ? number : 0)),
                           false);
}

static void parse_entries(pajek *state, wg_field field, wg_splitter *line) {
    wg_document *document = state->document;
    do {
        double value;
        if (!wg_parse_number(field, '.', &value))
            wg_reject(document, "'%s' is no entry of a matrix", WG_SHOW(field));
        else if (matrix_columns(state) == 0 || state->entries == matrix_size(state))
            wg_reject(document, "the matrix has over %" PRIu64 " entries", matrix_size(state));
        else if (takes(state, state->relation))
            wg_add_entry(document, (uint32_t)(state->entries / matrix_columns(state)),
                         (uint32_t)(state->first_mode + state->entries % matrix_columns(state)),
                         value, state->first_mode > 0);
        state->entries++;
    } while (wg_is_sound(document) && wg_next_field(line, &field));
}

// What follows a label or a weight is for drawing.
static void parse_row(pajek *state, wg_field first, wg_splitter *line) {
    wg_document *document = state->document;
    uint64_t relation = state->relation;
    if (state->in != VERTICES && first.size && first.begin[first.size - 1] == ':' &&
        wg_parse_id((wg_field){first.begin, first.size - 1, false}, &relation) == WG_ID)
        wg_next_field(line, &first);
    if (state->in != VERTICES && !takes(state, relation))
        return;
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
    const char *member = wg_wanted_network(document->reader);
    pajek state = {document};
    wg_members networks = {0};
    document->closed = true;
    if (!choose_network(document, &networks) && member && networks.count &&
        !(state.wanted = find_relation(document, member)))
        wg_choose_member(document, &networks);
    wg_span text = document->text;
    wg_splitter line;
    for (wg_field first; next_row(document, &text, &line, &first);) {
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
    if (state.wanted && !state.found)
        wg_reject(document, "--member: it has no relation %" PRIu64, state.wanted);
    if (state.several)
        wg_add_remark(document->reader->run, "its relations are read as one graph%s",
                      networks.count > 1 ? "" : "; --member takes one, by its name or number");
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
    .has_labels = true,
    .has_members = true,
    .in_memory = true,
    .recognise = recognise,
    .read = read_pajek,
};

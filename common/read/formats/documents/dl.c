// UCINET's DL: a header of keywords, and behind `data:` a matrix, an edge list or lists of
// neighbours, in one mode or two, for one network or several. Commas count as blanks.
#include <inttypes.h>

#include "common/digits.h"
#include "common/read/formats/documents/document.h"

typedef enum { FULL, UPPER_HALF, LOWER_HALF, EDGE_LIST, NODE_LIST } layout;
enum { ROWS, COLUMNS };

typedef struct {
    wg_document *document;
    layout layout;
    uint64_t sizes[2];
    uint64_t networks;
    const char *network_labels; // where the header has those
    bool wanted;                // the network in hand is
    bool two_modes, no_diagonal;
    bool embedded[2];      // the data has labels
    const char *listed[2]; // where the header has labels
    uint32_t first[2];     // the number of each side's first vertex
    // The labels so far, and the vertex of each.
    wg_interner labels[2];
    wg_number_reserve reserves[2];
    uint64_t labelled[2];
} dl;

static bool separates(char c) {
    return wg_is_space(c) || c == ',' || c == '=' || c == '\x1a';
}

// A colon ends its word. With `on_line`, only up to the end of the line.
static bool next_word(wg_document *document, bool on_line, wg_field *word) {
    wg_span *text = &document->text;
    while (text->begin < text->end && separates(*text->begin) &&
           !(on_line && wg_ends_line(*text->begin)))
        text->begin++;
    const char *begin = document->place = text->begin;
    const char *close =
        begin < text->end && *begin == '"' ? memchr(begin + 1, '"', wg_span_size(*text) - 1) : NULL;
    if (close) {
        text->begin = close + 1;
        *word = (wg_field){begin + 1, (size_t)(close - begin - 1), true};
        return wg_is_sound(document);
    }
    while (text->begin < text->end && !separates(*text->begin) &&
           !(*text->begin++ == ':' &&
             wg_field_is_among(wg_field_between(begin, text->begin), "data: labels: embedded:")))
        continue;
    *word = wg_field_between(begin, text->begin);
    return word->size > 0 && wg_is_sound(document);
}

static wg_field peek_word(const wg_document *document) {
    wg_document ahead = {.text = document->text};
    wg_field word;
    next_word(&ahead, false, &word);
    return word;
}

static bool take_word_if(wg_document *document, const char *words) {
    wg_field word = peek_word(document);
    return !word.quoted && wg_field_is_among(word, words) && next_word(document, false, &word);
}

static uint64_t take_count(wg_document *document) {
    wg_field word;
    uint64_t count;
    next_word(document, false, &word);
    if (wg_parse_id(word, &count) != WG_ID)
        wg_reject(document, "'%s' is no count", WG_SHOW(word));
    return count;
}

static void take_layout(dl *state, wg_field word) {
    static const char *const names[] = {[FULL] = "fullmatrix fm full",
                                        [UPPER_HALF] = "upperhalf uh",
                                        [LOWER_HALF] = "lowerhalf lh",
                                        [EDGE_LIST] = "edgelist1 el1 edgelist2 el2 edgelist",
                                        [NODE_LIST] = "nodelist1 nl1 nodelist2 nl2 nodelist"};
    for (state->layout = FULL;
         state->layout < NODE_LIST && !wg_field_is_among(word, names[state->layout]);)
        state->layout++;
    if (!wg_field_is_among(word, names[state->layout]))
        wg_reject(state->document, "'%s' is no keyword or format of DL that Wedge reads",
                  WG_SHOW(word));
}

// Up to the next keyword. The labels are taken once the sizes are known.
static void skip_labels(wg_document *document) {
    for (;;) {
        const wg_span before = document->text;
        take_word_if(document, "row col column matrix level");
        wg_field word = peek_word(document);
        document->text = before;
        if ((!word.quoted && wg_field_is_among(word, "data: labels: labels format")) ||
            !next_word(document, false, &word))
            return;
    }
}

static void take_labels_keyword(dl *state, bool rows, bool columns) {
    wg_document *document = state->document;
    bool embedded = take_word_if(document, "embedded embedded:");
    take_word_if(document, ":");
    for (int side = ROWS; side <= COLUMNS; side++) {
        bool meant = side == ROWS ? rows : columns;
        state->embedded[side] |= meant && embedded;
        state->listed[side] = meant && !embedded ? document->text.begin : state->listed[side];
    }
    if (!rows && !columns && !embedded)
        state->network_labels = document->text.begin;
    if (!embedded)
        skip_labels(document);
}

static void parse_header(dl *state) {
    wg_document *document = state->document;
    wg_field word;
    if (!take_word_if(document, "dl"))
        wg_reject(document, "it does not start with DL");
    while (next_word(document, false, &word) && !wg_field_is(word, "data:") &&
           !(wg_field_is(word, "data") && take_word_if(document, ":"))) {
        bool rows = wg_field_is(word, "row");
        bool columns = wg_field_is_among(word, "col column");
        if (wg_field_is(word, "n")) {
            state->sizes[ROWS] = state->sizes[COLUMNS] = take_count(document);
        } else if (wg_field_is_among(word, "nr nc")) {
            state->sizes[wg_field_is(word, "nc")] = take_count(document);
            state->two_modes = true;
        } else if (wg_field_is(word, "nm")) {
            state->networks = take_count(document);
        } else if (wg_field_is(word, "diagonal")) {
            state->no_diagonal = take_word_if(document, "absent");
            take_word_if(document, "present");
        } else if (wg_field_is_among(word, "labels: labels")) {
            take_labels_keyword(state, true, true);
        } else if (wg_field_is_among(word, "row col column matrix level") &&
                   take_word_if(document, "labels: labels")) {
            take_labels_keyword(state, rows, columns);
        } else if (!wg_field_is(word, "format")) {
            take_layout(state, word);
        }
    }
    if (!word.size)
        wg_reject(document, "the DL header has no data: line");
}

// A new label goes to the next vertex that has none.
static uint32_t vertex_labelled(dl *state, int side, wg_field label) {
    wg_document *document = state->document;
    char folded[WG_LONGEST_NAME];
    size_t size = label.size < sizeof folded ? label.size : sizeof folded;
    for (size_t i = 0; i < size; i++)
        folded[i] = (char)(wg_is_letter(label.begin[i]) ? label.begin[i] | 0x20 : label.begin[i]);
    side = state->two_modes ? side : ROWS;
    uint32_t place = 0;
    if (!wg_intern_names(&state->labels[side], &state->reserves[side],
                         &(wg_span){folded, folded + size}, 1, &place))
        document->status = wg_out_of_memory(&document->reader->run->error);
    if (place >= state->sizes[side])
        wg_reject(document, "with '%s', there are more labels than the %" PRIu64 " declared",
                  WG_SHOW(label), state->sizes[side]);
    if (place == state->labelled[side]) {
        state->labelled[side]++;
        wg_label_vertex(document, state->first[side] + place, label);
    }
    return state->first[side] + place;
}

static void declare_vertices(dl *state) {
    wg_document *document = state->document;
    state->first[ROWS] = state->first[COLUMNS] =
        wg_declare_numbered(document, state->sizes[ROWS], 1, false);
    if (state->two_modes)
        state->first[COLUMNS] =
            wg_declare_numbered(document, state->sizes[COLUMNS], state->sizes[ROWS] + 1, true);
    const wg_span data = document->text;
    for (int side = ROWS; side <= COLUMNS; side++) {
        if (!state->listed[side] || (side == COLUMNS && !state->two_modes && state->listed[ROWS]))
            continue;
        // With two modes, one list has the rows' labels and then the columns'.
        if (side == ROWS || state->listed[COLUMNS] != state->listed[ROWS])
            document->text.begin = state->listed[side];
        wg_span list = document->text;
        skip_labels(document);
        list.end = document->text.begin;
        document->text = list;
        wg_field label;
        for (uint64_t i = 0; i < state->sizes[side] && next_word(document, false, &label); i++) {
            if (state->embedded[side])
                vertex_labelled(state, side, label);
            else
                wg_label_vertex(document, state->first[side] + (uint32_t)i, label);
        }
        document->text.end = data.end;
    }
    document->text = data;
}

// Vertices that are in no tie have no embedded label. The others must keep theirs, so these get the
// first numbers that are free.
static void label_the_rest(dl *state) {
    uint64_t number = 0;
    for (int side = ROWS; side <= state->two_modes; side++) {
        while (state->embedded[side] && state->labelled[side] < state->sizes[side] &&
               wg_is_sound(state->document)) {
            char digits[WG_MOST_DIGITS];
            wg_span label = {digits, wg_spell_number(digits, ++number)};
            uint32_t other = WG_NOT_INTERNED;
            state->labels[!side].full = true;
            if (state->labelled[!side])
                wg_intern_names(&state->labels[!side], &state->reserves[!side], &label, 1, &other);
            state->labels[!side].full = false;
            if (other == WG_NOT_INTERNED)
                vertex_labelled(state, side, wg_field_between(label.begin, label.end));
        }
    }
}

static uint32_t parse_vertex(dl *state, int side, wg_field word) {
    uint64_t number;
    if (state->embedded[side])
        return vertex_labelled(state, side, word);
    if (wg_parse_id(word, &number) != WG_ID || number < 1 || number > state->sizes[side])
        wg_reject(state->document, "'%s' is not a vertex number from 1 to %" PRIu64, WG_SHOW(word),
                  state->sizes[side]);
    return state->first[side] + (uint32_t)number - 1;
}

// Up to the mark that ends a network's.
static void parse_lists(dl *state) {
    wg_document *document = state->document;
    for (wg_field word; next_word(document, false, &word) &&
                        !(state->networks > 1 && wg_field_is_among(word, "! |"));) {
        uint32_t from = parse_vertex(state, ROWS, word);
        while (next_word(document, true, &word)) {
            uint32_t to = parse_vertex(state, COLUMNS, word);
            bool valued = state->layout == EDGE_LIST && next_word(document, true, &word);
            if (state->wanted)
                wg_add_edge(document, from, to, state->two_modes);
            if (state->wanted && valued)
                wg_add_attribute(document, wg_field_of("weight"), word);
            if (valued && next_word(document, true, &word))
                wg_reject(document, "an edge is two vertices and a value, but '%s' follows",
                          WG_SHOW(word));
        }
    }
}

static wg_field take_cell(wg_document *document) {
    wg_field word;
    if (!next_word(document, false, &word))
        wg_reject(document, "the matrix ends early; the file is truncated");
    return word;
}

// A full matrix may have the digits of a row run together.
static double take_entry(wg_document *document, uint64_t row_length, wg_field *digits) {
    wg_field word = digits->size ? *digits : take_cell(document);
    if (digits->size ||
        (row_length > 1 && word.size == row_length &&
         strspn(WG_SHOW(word), "01") >= (word.size < 32 ? word.size : 32) &&
         (document->text.begin == document->text.end || wg_ends_line(*document->text.begin)))) {
        *digits = (wg_field){word.begin + 1, word.size - 1, false};
        word.size = 1;
    }
    double value = 0;
    if (!wg_parse_number(word, '.', &value))
        wg_reject(document, "'%s' is no entry of a matrix", WG_SHOW(word));
    return value;
}

static void parse_matrix(dl *state, uint32_t *columns) {
    wg_document *document = state->document;
    const uint64_t *sizes = state->sizes;
    for (uint32_t j = 0; wg_is_sound(document) && j < sizes[COLUMNS]; j++)
        columns[j] = state->embedded[COLUMNS] ? vertex_labelled(state, COLUMNS, take_cell(document))
                                              : state->first[COLUMNS] + j;
    wg_field digits = {0};
    for (uint32_t i = 0; wg_is_sound(document) && i < sizes[ROWS]; i++) {
        uint32_t from = state->embedded[ROWS] ? vertex_labelled(state, ROWS, take_cell(document))
                                              : state->first[ROWS] + i;
        uint64_t end = state->layout == LOWER_HALF && i < sizes[COLUMNS] ? i + 1 : sizes[COLUMNS];
        for (uint32_t j = state->layout == UPPER_HALF ? i : 0; wg_is_sound(document) && j < end;
             j++) {
            if (i == j && state->no_diagonal)
                continue;
            double value = take_entry(document, state->layout == FULL && j == 0 ? end : 0, &digits);
            wg_add_entry(document, from, columns[j], state->wanted ? value : 0,
                         document->undirected);
        }
    }
}

static size_t choose_network(const dl *state) {
    wg_document *document = state->document;
    wg_members members = {0};
    wg_document labels = {.text = {state->network_labels, document->text.end}};
    if (state->networks > wg_span_size(document->text) + 1)
        wg_reject(document, "it declares %" PRIu64 " matrices; the file is truncated",
                  state->networks);
    if (state->network_labels) {
        skip_labels(&labels);
        labels.text = (wg_span){state->network_labels, labels.text.begin};
    }
    while (wg_is_sound(document) && members.count < state->networks) {
        wg_field name = {"", 0, false};
        if (state->network_labels)
            next_word(&labels, false, &name);
        wg_add_member(document, &members, name);
    }
    return wg_choose_member(document, &members);
}

static void parse(wg_document *document) {
    dl state = {document, .networks = 1};
    wg_interner_begin(&state.labels[ROWS]);
    wg_interner_begin(&state.labels[COLUMNS]);
    parse_header(&state);
    state.networks += !state.networks;
    size_t chosen = choose_network(&state);
    declare_vertices(&state);
    document->undirected =
        state.two_modes || state.layout == UPPER_HALF || state.layout == LOWER_HALF;
    uint32_t *columns = wg_document_take(document, state.sizes[COLUMNS], sizeof *columns);
    for (size_t network = 0; wg_is_sound(document) && network < state.networks; network++) {
        state.wanted = network == chosen;
        if (network && !peek_word(document).size)
            wg_reject(document, "it has data for only %zu of its %" PRIu64 " networks", network,
                      state.networks);
        if (state.layout == EDGE_LIST || state.layout == NODE_LIST)
            parse_lists(&state);
        else
            parse_matrix(&state, columns);
    }
    wg_field more;
    if (next_word(document, false, &more))
        wg_reject(document, "'%s' comes after the matrix's last entry", WG_SHOW(more));
    label_the_rest(&state);
    wg_interner_end(&state.labels[ROWS]);
    wg_interner_end(&state.labels[COLUMNS]);
}

static wg_status read_dl(wg_reader *reader) {
    return wg_read_document(reader, 2, parse);
}

static bool recognise(const wg_stream *stream, wg_span head) {
    (void)stream;
    wg_document ahead = {.text = head};
    return take_word_if(&ahead, "dl") && take_word_if(&ahead, "n nr nc nm format") &&
           memchr(head.begin, ':', wg_span_size(head));
}

const wg_format_descriptor wg_format_dl = {
    .id = WG_FORMAT_DL,
    .names = "dl ucinet",
    .title = "UCINET DL",
    .endings = ".dl",
    .has_labels = true,
    .has_members = true,
    .in_memory = true,
    .recognise = recognise,
    .read = read_dl,
};

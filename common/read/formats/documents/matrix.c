// A dense adjacency matrix in text, with labels for its columns, its rows, both or neither. An
// entry that is not 0 is an arc from its row to its column.
#include "common/read/formats/documents/document.h"
#include "common/read/parse/marks.h"

typedef struct {
    wg_document *document;
    wg_matrix_labels labels;
    size_t width;
    size_t rows;  // so far
    bool by_name; // a row's label says which column's vertex it is
} matrix;

static wg_splitter split(const matrix *state, const char *line) {
    return wg_split_by(&state->document->reader->dialect, line, state->document->text.end);
}

static wg_field spelled(wg_document *document, wg_field label) {
    char *name = wg_document_room(document, label.size);
    return name ? (wg_field){name, wg_spell_name(label, name), false} : label;
}

// The columns become the first vertices.
static void declare_columns(matrix *state, const char *top) {
    wg_document *document = state->document;
    wg_splitter line = split(state, top);
    wg_field cell;
    for (int i = state->labels.columns ? state->labels.corner : state->labels.rows; i > 0; i--)
        wg_next_field(&line, &cell);
    for (; wg_is_sound(document) && wg_next_field(&line, &cell) && (cell.size || !line.done);
         state->width++)
        if (state->labels.columns &&
            wg_declare_vertex(document, spelled(document, cell), true) != state->width)
            wg_reject(document, "two columns have the label '%s'", WG_SHOW(cell));
    if (!state->labels.columns)
        wg_declare_numbered(document, state->width, 0, true);
}

// R numbers the columns V1, V2 and so on, and the rows 1, 2: such labels go by their places.
static uint32_t vertex_of_row(matrix *state, wg_splitter *line) {
    wg_document *document = state->document;
    wg_field label = {0};
    wg_field cell;
    for (int i = 0; i < state->labels.rows && wg_next_field(line, &cell); i++)
        label = i == state->labels.naming ? spelled(document, cell) : label;
    if (document->reader->input->bipartite)
        return state->labels.rows ? wg_declare_vertex(document, label, false)
                                  : wg_declare_numbered(document, 1, state->rows, false);
    if (state->rows == 0)
        state->by_name =
            state->labels.rows && state->labels.columns && wg_has_vertex(document, label);
    if (state->rows == state->width || (state->by_name && !wg_has_vertex(document, label)))
        wg_reject(document,
                  "the matrix has %zu columns, and none for this row; --bipartite takes its rows "
                  "and columns for different vertices",
                  state->width);
    if (state->by_name)
        return wg_vertex_named(document, label, false);
    if (!state->labels.columns)
        wg_label_vertex(document, (uint32_t)state->rows, label);
    return (uint32_t)state->rows;
}

static void parse_row(matrix *state, wg_splitter *line) {
    wg_document *document = state->document;
    uint32_t from = vertex_of_row(state, line);
    uint32_t to = 0;
    for (wg_field cell; wg_is_sound(document) && wg_next_field(line, &cell); to++) {
        double value = 0;
        bool absent = wg_marks_missing(cell);
        if (to >= state->width && cell.size)
            wg_reject(document, "this row has more entries than the matrix's %zu columns",
                      state->width);
        else if (absent && from != to && document->reader->input->missing != WG_MISSING_DROP)
            wg_reject(document, "'%s' marks a missing value; --missing drop takes it for no edge",
                      WG_SHOW(cell));
        else if (!absent && !wg_parse_entry(cell, document->reader->dialect.decimal_mark, &value))
            wg_reject(document, "'%s' is no entry of a matrix%s", WG_SHOW(cell),
                      wg_is_number(cell) ? "; give --decimal point or --decimal comma" : "");
        wg_add_entry(document, from, to, value, false);
    }
    // With labels, it may be a triangle.
    if (to < state->width && !(state->labels.rows && state->labels.columns))
        wg_reject(document, "this row has %u entries, and the matrix has %zu columns", to,
                  state->width);
    state->rows++;
}

static void parse(wg_document *document) {
    const wg_input_options *input = document->reader->input;
    matrix *state = &(matrix){document, document->reader->labels};
    const char *end = document->text.end;
    const char *at = document->text.begin;
    if (at == end || wg_is_void_line(at, end))
        wg_reject(document, "no matrix starts here");
    if (state->labels.rows > 1)
        wg_add_remark(document->reader->run,
                      "its rows have two labels; column %d names them, and the other is not used",
                      state->labels.naming + 1);
    declare_columns(state, at);
    for (at = state->labels.columns ? wg_next_line(at, end) : at; at < end && wg_is_sound(document);
         at = wg_next_line(at, end)) {
        wg_splitter line = split(state, at);
        if (wg_is_void_line(at, end))
            continue;
        document->place = at;
        parse_row(state, &line);
    }
    if (state->rows != state->width && !input->bipartite)
        wg_reject(document,
                  "the matrix is %zu by %zu, and a graph's is square; --bipartite takes its rows "
                  "and columns for different vertices",
                  state->rows, state->width);
}

static wg_status read_matrix(wg_reader *reader) {
    return wg_read_document(reader, 2, parse);
}

const wg_format_descriptor wg_format_matrix = {
    .id = WG_FORMAT_MATRIX,
    .names = "matrix dense",
    .title = "an adjacency matrix",
    .tabular = true,
    .takes_bipartite = true,
    .in_memory = true,
    .read = read_matrix,
};

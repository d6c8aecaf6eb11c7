// Finds a table's title, header and columns.
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "common/read/detect/sample.h"

// Rows that may stand above the data.
enum { MOST_PREAMBLE = 12, NONE = -1 };

// Headings are compared without case, spaces and punctuation, and may end in "id", "node" or
// "name".
static const char *const from_words[] = {"source", "src",   "from",    "origin", "start", "head",
                                         "sender", "node1", "vertex1", "id1",    NULL};
static const char *const to_words[] = {"target",  "dst",  "dest",     "destination", "to",
                                       "end",     "tail", "receiver", "recipient",   "node2",
                                       "vertex2", "id2",  NULL};
static const char *const weight_words[] = {"weight", "weights", "edgeweight", NULL};
static const char *const index_words[] = {"", "unnamed0", NULL};
static const char *const counter_words[] = {"id", "index", "no", "nr", "row", "edge", NULL};

static bool is_heading(wg_field field, const char *const *words) {
    char plain[40] = "";
    size_t size = 0;
    for (size_t i = 0; i < field.size; i++) {
        if (strchr(" _-.:", field.begin[i]))
            continue;
        if (size + 1 == sizeof plain)
            return false;
        plain[size++] = field.begin[i];
    }
    plain[size] = '\0';
    for (; *words; words++) {
        const char *rest =
            plain + (strncasecmp(plain, *words, strlen(*words)) == 0 ? strlen(*words) : 0);
        if ((rest > plain || !**words) &&
            (!*rest || (**words && (!strcasecmp(rest, "id") || !strcasecmp(rest, "node") ||
                                    !strcasecmp(rest, "nodeid") || !strcasecmp(rest, "name")))))
            return true;
    }
    return false;
}

static int find_heading(const wg_sample *sample, size_t row, const char *const *words) {
    for (int column = 0, cells = wg_count_cells(sample, row); column < cells; column++)
        if (is_heading(wg_cell(sample, row, column), words))
            return column;
    return NONE;
}

static int find_column(const wg_sample *sample, size_t row, wg_field name) {
    for (int column = 0, cells = wg_count_cells(sample, row); column < cells; column++) {
        wg_field cell = wg_cell(sample, row, column);
        if (cell.size == name.size && strncasecmp(cell.begin, name.begin, name.size) == 0)
            return column;
    }
    return NONE;
}

static bool has_ids(const wg_sample *sample, size_t row, const wg_dialect *dialect) {
    return wg_cell_is_id(sample, row, dialect->from) && wg_cell_is_id(sample, row, dialect->to);
}

// A row that names its columns as graph files do. pandas and R leave the name of their index empty.
static bool is_known_header(const wg_sample *sample, size_t row) {
    return (find_heading(sample, row, from_words) != NONE &&
            find_heading(sample, row, to_words) != NONE) ||
           (wg_count_cells(sample, row) >= 3 && is_heading(wg_cell(sample, row, 0), index_words) &&
            wg_cell_is_id(sample, row + 1, 0));
}

// Whether the first `count` rows share a name, as rows of data do and a title and header do not.
static bool share_a_name(const wg_sample *sample, size_t count) {
    for (size_t a = 0; a < 2 * count; a++) {
        wg_field x = wg_cell(sample, a / 2, (int)(a % 2));
        for (size_t b = 0; b < a / 2 * 2 && x.size; b++) {
            wg_field y = wg_cell(sample, b / 2, (int)(b % 2));
            if (x.size == y.size && memcmp(x.begin, y.begin, x.size) == 0 &&
                wg_count_cells(sample, a / 2) == wg_count_cells(sample, b / 2))
                return true;
        }
    }
    return false;
}

// Words above rows of numbers. Returns the last row of words.
static int find_words_above_numbers(const wg_sample *sample, const wg_dialect *dialect) {
    size_t first = 0;
    while (first < sample->count && first <= MOST_PREAMBLE && !has_ids(sample, first, dialect))
        first++;
    size_t numeric = 0;
    for (size_t row = first; row < sample->count; row++)
        numeric += has_ids(sample, row, dialect);
    if (first == 0 || first > MOST_PREAMBLE || numeric == 0 ||
        2 * numeric < sample->count - first || share_a_name(sample, first))
        return NONE;
    // A row with one id is a broken arc, unless it is a title with more words than the data has.
    size_t last = first - 1;
    bool wordy = sample->delimiter == WG_BLANKS &&
                 wg_count_cells(sample, last) > wg_count_cells(sample, first);
    bool broken = wg_cell_is_number(sample, last, dialect->from) ||
                  (wg_cell_is_number(sample, last, dialect->to) && !wordy);
    return broken ? NONE : (int)last;
}

// The first row with two cells, where rows with one before it can be a title.
static size_t first_full_row(const wg_sample *sample) {
    size_t row = 0;
    while (row < MOST_PREAMBLE && row + 1 < sample->count && wg_count_cells(sample, row) < 2)
        row++;
    return row;
}

// A word above a column of numbers, beyond the names.
static bool heads_numbers(const wg_sample *sample, size_t row) {
    for (int column = 2, cells = wg_count_cells(sample, row); column < cells; column++)
        if (wg_cell(sample, row, column).size && !wg_cell_is_number(sample, row, column) &&
            wg_cell_is_number(sample, row + 1, column) &&
            wg_cell_is_number(sample, sample->count - 1, column))
            return true;
    return false;
}

static int find_header(const wg_sample *sample, const wg_options *options,
                       const wg_dialect *dialect) {
    if (options->input.header == WG_HEADER_NO || sample->count == 0)
        return NONE;
    for (size_t row = 0;
         row < sample->count && row <= MOST_PREAMBLE && !(row && has_ids(sample, row - 1, dialect));
         row++)
        if (is_known_header(sample, row) && !share_a_name(sample, row + 1))
            return (int)row;
    int row = find_words_above_numbers(sample, dialect);
    if (row != NONE && (!options->input.text_ids || options->input.header == WG_HEADER_YES))
        return row;
    size_t full = first_full_row(sample);
    bool titled = full > 0 && sample->delimiter != WG_BLANKS && !wg_cell_is_number(sample, 0, 0);
    if (options->input.header == WG_HEADER_YES ||
        (!has_ids(sample, full, dialect) && heads_numbers(sample, full) && (titled || full == 0)))
        return (int)full;
    return NONE;
}

static bool counts_rows(const wg_sample *sample, size_t first) {
    uint64_t before = 0;
    for (size_t row = first; row < sample->count; row++) {
        uint64_t id;
        if (wg_parse_id(wg_cell(sample, row, 0), &id) != WG_ID || (row > first && id != before + 1))
            return false;
        before = id;
    }
    return true;
}

static wg_status use_header(const wg_text *text, const wg_sample *sample, size_t row,
                            wg_dialect *dialect) {
    int cells = wg_count_cells(sample, row);
    int from = find_heading(sample, row, from_words);
    int to = find_heading(sample, row, to_words);
    // R's write.table gives its row names no heading at all.
    int shift = row + 1 < sample->count && wg_count_cells(sample, row + 1) == cells + 1 &&
                wg_cell(sample, row + 1, 0).quoted && counts_rows(sample, row + 1);
    if (from == NONE || to == NONE) {
        from = cells >= 3 && is_heading(wg_cell(sample, row, 0), index_words);
        to = from + 1;
        if (cells >= 3 && is_heading(wg_cell(sample, row, 0), counter_words) &&
            counts_rows(sample, row + 1))
            return wg_text_fault(text,
                                 "the first column seems to number the rows; name the columns of "
                                 "the arcs, as in --columns 2,3");
    } else if (sample->delimiter == WG_BLANKS && row + 1 < sample->count &&
               cells > wg_count_cells(sample, row + 1)) {
        return WG_OK; // headings with spaces in them do not line up with the columns
    }
    dialect->from = from + shift;
    dialect->to = to + shift;
    int weight = find_heading(sample, row, weight_words);
    if (dialect->weight != WG_NO_COLUMN)
        dialect->weight = shift + (weight != NONE ? weight : 1 + (from > to ? from : to));
    return WG_OK;
}

// Takes --columns, by number or by heading. Sets *header to the row that has the headings.
static wg_status use_columns(const wg_text *text, const wg_sample *sample, const char *list,
                             int *header, wg_dialect *dialect) {
    int columns[3] = {NONE, NONE, WG_NO_COLUMN};
    size_t count = 0;
    wg_splitter names = wg_split_line(list, list + strlen(list), ',');
    for (wg_field name; wg_next_field(&names, &name) && count < 3; count++) {
        uint64_t number;
        if (wg_parse_id(name, &number) == WG_ID && number >= 1 && number <= WG_MOST_COLUMNS)
            columns[count] = (int)number - 1;
        for (size_t row = 0; columns[count] < 0 && row < sample->count && row <= MOST_PREAMBLE;
             row++) {
            columns[count] = find_column(sample, row, name);
            *header = columns[count] == NONE ? *header : (int)row;
        }
        char shown[WG_SHOWN_FIELD];
        if (columns[count] < 0)
            return wg_text_fault(text, "--columns: there is no column '%s'",
                                 wg_show_field(name, shown));
    }
    if (count < 2 || !names.done || columns[0] == columns[1])
        return wg_text_fault(text,
                             "--columns takes two different columns, and a third for weights");
    dialect->from = columns[0];
    dialect->to = columns[1];
    dialect->weight = dialect->weight == WG_NO_COLUMN ? WG_NO_COLUMN : columns[2];
    return WG_OK;
}

static wg_status refuse_markup(const wg_text *text, const wg_sample *sample) {
    static const struct {
        const char *start, *kind;
    } signs[] = {
        {"<!doctype", "an HTML page, perhaps an error page saved in place of the data"},
        {"<html", "an HTML page, perhaps an error page saved in place of the data"},
        {"<head", "an HTML page, perhaps an error page saved in place of the data"},
        {"<?xml", "XML"},
        {"<graphml", "XML"},
        {"{", "JSON"},
        {"[{", "JSON"},
        {"[[", "JSON"},
        {"graph [", "GML"},
        {"creator \"", "GML"},
        {"digraph ", "DOT"},
        {"graph {", "DOT"},
        {"*vertices", "Pajek"},
        {"version https://git-lfs", "a Git LFS pointer in place of the data"},
        {"404: not found", "an error page saved in place of the data"},
        {"404 not found", "an error page saved in place of the data"},
        {"adjacencygraph", "Ligra's format"},
    };
    wg_splitter line =
        wg_split_line(sample->count ? sample->starts[0] : sample->end, sample->end, WG_BLANKS);
    wg_field first;
    wg_next_field(&line, &first);
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++) {
        size_t size = strlen(signs[i].start);
        if ((size_t)(sample->end - first.begin) >= size &&
            strncasecmp(first.begin, signs[i].start, size) == 0 &&
            !(*first.begin == '{' && first.size > 1 && first.begin[1] != '"'))
            return wg_text_fault(text, "this is %s, and no graph that Wedge reads", signs[i].kind);
    }
    return WG_OK;
}

static void skip_to(wg_text *text, const char *line) {
    while (text->window.begin < line) {
        text->window.begin = wg_next_line(text->window.begin, text->window.end);
        text->lines++;
    }
}

static wg_status find_columns(const wg_text *text, const wg_sample *sample,
                              const wg_options *options, int *header, wg_dialect *dialect) {
    wg_status status = WG_OK;
    if (options->input.columns)
        status = use_columns(text, sample, options->input.columns, header, dialect);
    if (status == WG_OK && *header == NONE)
        *header = find_header(sample, options, dialect);
    if (status == WG_OK && *header != NONE && !options->input.columns)
        status = use_header(text, sample, (size_t)*header, dialect);
    return status;
}

wg_status wg_sniff_table(wg_text *text, const wg_sample *sample, const wg_options *options,
                         wg_dialect *dialect, wg_metadata *metadata) {
    int header = NONE;
    dialect->delimiter = sample->delimiter;
    wg_status status =
        options->input.format == WG_FORMAT_AUTO ? refuse_markup(text, sample) : WG_OK;
    if (status == WG_OK && dialect->layout == WG_PAIRS)
        status = find_columns(text, sample, options, &header, dialect);
    if (status != WG_OK)
        return status;
    size_t first = header == NONE ? 0 : (size_t)header + 1;
    int from = dialect->from;
    int to = dialect->layout == WG_PAIRS ? dialect->to : from;
    wg_id_style style = wg_id_style_of(sample, first, from < to ? from : to, from < to ? to : from);
    dialect->ids = options->input.text_ids ? WG_NAMES : style > dialect->ids ? style : dialect->ids;
    if (dialect->weight != WG_NO_COLUMN && !options->input.decimal)
        dialect->decimal_mark = wg_decimal_mark_of(sample, first, dialect->weight);
    if (header != NONE) {
        skip_to(text, wg_next_line(sample->starts[header], sample->end));
        metadata->header_line = text->lines;
    } else if (dialect->ids == WG_NAMES && dialect->layout == WG_PAIRS &&
               options->input.header == WG_HEADER_AUTO && !has_ids(sample, 0, dialect)) {
        metadata->doubtful_line = text->lines + 1;
        for (int i = 0; i < 2; i++) {
            wg_field name = wg_cell(sample, 0, i ? to : from);
            metadata->doubtful_names[i] =
                wg_hash_name((wg_span){name.begin, name.begin + name.size});
            snprintf(metadata->doubtful_words[i], sizeof *metadata->doubtful_words, "%.*s",
                     (int)name.size, name.begin);
        }
    }
    return WG_OK;
}

// Finds a table's title and header.
#include <inttypes.h>

#include "common/read/detect/rules.h"
#include "common/read/parse/marks.h"

// Rows that may stand above the data.
enum { MOST_PREAMBLE = 12 };

static bool is_index_column(const wg_sample *sample, size_t first) {
    wg_profile index;
    wg_profile_column(sample, first, 0, &index);
    if (!wg_all_differ(&index) || index.kind != WG_IDS)
        return false;
    return index.quoted || (index.consecutive && (wg_is_blank(*sample->rows[first - 1].start) ||
                                                  !wg_is_number(wg_cell(sample, first, 1))));
}

// R's write.table, and a printed data frame, give the row names no heading at all. Headings with
// spaces in them do not line up between blanks, and neither does a title.
static bool take_header(wg_table *table, size_t row) {
    const wg_sample *sample = &table->sample;
    const wg_row *header = table->header = &sample->rows[row];
    table->first = row + 1;
    int widest = 0;
    for (size_t below = table->first; below < sample->count; below++)
        widest = sample->rows[below].count > widest ? sample->rows[below].count : widest;
    wg_pairs ends = wg_find_ends(header->cells, header->known);
    bool spaced =
        sample->delimiter == WG_BLANKS && widest && header->count != widest &&
        !(ends.count && (header->count < widest || ends.items->from + ends.items->to == 1));
    bool shifted = widest == header->count + 1 && is_index_column(sample, table->first);
    table->counted = wg_is_row_of_ids(header) && header->filled <= 3 &&
                     !wg_field_is(header->cells[0], "0") && header->cells->size;
    if (header->filled >= 2 && (!spaced || shifted) && !table->counted) {
        table->headings = *header;
        table->shift = shifted;
    }
    wg_add_remark(table->reader->run, "taking line %" PRIu64 " as %s",
                  wg_line_of(table, header->start),
                  table->counted ? "the graph's counts" : "a header");
    return true;
}

static bool are_same_rows(const wg_row *a, const wg_row *b) {
    bool same = a->filled == b->filled;
    for (int column = 0; same && column < a->known; column++)
        same = wg_same_field(a->cells[column], b->cells[column]);
    return same;
}

// Whether a cell comes again below, other than in a copy of its row.
static bool recurs(const wg_sample *sample, size_t row, int column) {
    for (size_t below = row + 1; below < sample->count; below++)
        if (wg_sample_has(sample, below, below + 1, wg_cell(sample, row, column)) &&
            !are_same_rows(&sample->rows[row], &sample->rows[below]))
            return true;
    return false;
}

// Whether the first `count` rows share a name, as rows of data do and a title and header do not.
static bool share_a_name(const wg_sample *sample, size_t count) {
    for (size_t a = 0; a < 2 * count; a++) {
        wg_field x = wg_cell(sample, a / 2, (int)(a % 2));
        for (size_t b = 0; b < a / 2 * 2 && x.size; b++)
            if (wg_same_field(x, wg_cell(sample, b / 2, (int)(b % 2))) &&
                sample->rows[a / 2].filled == sample->rows[b / 2].filled)
                return true;
    }
    return false;
}

static bool has_number(const wg_row *row) {
    for (int column = 0; column < row->known; column++)
        if (wg_is_number(row->cells[column]) || wg_is_date(row->cells[column]))
            return true;
    return false;
}

// Names such as gene1 and gene2 could be vertices, but not if the rows below have none like them.
static bool names_the_ends(const wg_sample *sample, size_t row) {
    const wg_row *cells = &sample->rows[row];
    wg_pairs ends = wg_find_ends(cells->cells, cells->known);
    const int from = ends.items->from;
    const int to = ends.items->to;
    if (!ends.count || recurs(sample, row, from) || recurs(sample, row, to) ||
        share_a_name(sample, row + 1))
        return false;
    if (wg_are_directional(cells->cells[from], cells->cells[to]))
        return !has_number(cells) || row + 1 < sample->count;
    bool spelled_apart = true;
    for (int i = 0; i < 2; i++) {
        wg_field end = cells->cells[i ? to : from];
        bool patterned = end.size <= 2 || end.begin[end.size - 1] < 'a' ||
                         !wg_is_letter(end.begin[end.size - 2]);
        spelled_apart &= !patterned || !wg_has_lookalike(sample, row, i ? to : from, false);
    }
    return spelled_apart && row + 1 < sample->count && !has_number(cells) &&
           (row == 0 || sample->rows[row - 1].filled != cells->filled);
}

// pandas and R leave the name of their index empty.
static bool heads_an_index(const wg_sample *sample, size_t row) {
    return sample->rows[row].filled >= 2 && wg_role_of(wg_cell(sample, row, 0)) == WG_ROW_NUMBER &&
           wg_is_id(wg_cell(sample, row + 1, 0)) &&
           (sample->rows[row].filled >= 3 || !wg_is_number(wg_cell(sample, row, 1)));
}

// The columns in which the arcs are likeliest to be.
static wg_pair usual_columns(const wg_sample *sample) {
    int first = 0;
    while (first + 2 < sample->rows[sample->count - 1].filled &&
           !wg_cell(sample, sample->count - 1, first).size)
        first++;
    return (wg_pair){first, first + 1};
}

static bool has_ids(const wg_sample *sample, size_t row, wg_pair ends) {
    return wg_is_id(wg_cell(sample, row, ends.from)) && wg_is_id(wg_cell(sample, row, ends.to));
}

bool wg_header_above_ids(wg_table *table) {
    const wg_input_options *input = table->reader->input;
    const wg_sample *sample = &table->sample;
    wg_pair ends = usual_columns(sample);
    size_t first = 0;
    while (first < sample->count && first <= MOST_PREAMBLE && !has_ids(sample, first, ends))
        first++;
    size_t numeric = 0;
    for (size_t row = first; row < sample->count; row++)
        numeric += has_ids(sample, row, ends);
    if (first == 0 || first > MOST_PREAMBLE || numeric == 0 ||
        2 * numeric < sample->count - first ||
        (input->ids == WG_IDS_TEXT && input->header != WG_HEADER_YES))
        return false;
    // A row with one id is a broken arc, unless it is a title with more words than the data has.
    size_t last = first - 1;
    while (last > 0 && (wg_marks_missing(wg_cell(sample, last, ends.from)) ||
                        wg_marks_missing(wg_cell(sample, last, ends.to))))
        last--;
    bool wordy =
        sample->delimiter == WG_BLANKS && sample->rows[last].filled > sample->rows[first].filled;
    bool broken = wg_is_number(wg_cell(sample, last, ends.from)) ||
                  (wg_is_number(wg_cell(sample, last, ends.to)) && !wordy);
    bool named = sample->rows[last].filled == sample->rows[first].filled &&
                 (recurs(sample, last, ends.from) || recurs(sample, last, ends.to));
    return !broken && !named && !share_a_name(sample, last + 1) && take_header(table, last);
}

// Where the rows above can be a title: the first that is as wide as the last, or has one cell less.
static size_t first_full_row(const wg_sample *sample) {
    const wg_row *last = &sample->rows[sample->count - 1];
    for (size_t row = 0; row <= MOST_PREAMBLE && row < sample->count; row++) {
        const wg_row *cells = &sample->rows[row];
        bool unnamed_index =
            cells->count + 1 == last->count && cells->cells->quoted && last->cells->quoted;
        if (cells->filled >= 2 && (cells->count == last->count || unnamed_index))
            return row;
        if (has_number(cells) && wg_is_number(cells->cells[0]))
            break;
    }
    size_t row = 0;
    while (row < MOST_PREAMBLE && row + 1 < sample->count && sample->rows[row].filled < 2)
        row++;
    return row;
}

static bool is_value(wg_field cell) {
    return wg_is_number(cell) || wg_is_date(cell) || wg_direction_of(cell, WG_ASKS_NOTHING);
}

// A word above a column of numbers, dates or directions, from the column `first` on.
static bool heads_values(const wg_sample *sample, size_t row, int first) {
    for (int column = first; column < sample->rows[row].known; column++) {
        wg_field cell = wg_cell(sample, row, column);
        bool values = cell.size && !is_value(cell) && !wg_marks_missing(cell) &&
                      !wg_is_dictionary(cell) && row + 1 + (column < 2) < sample->count;
        for (size_t below = row + 1; values && below < sample->count; below++)
            values = is_value(wg_cell(sample, below, column)) ||
                     (column >= 2 && below > row + 1 && below + 1 < sample->count);
        if (values)
            return true;
    }
    return false;
}

// As in Id,Label, in person,friend,type and in pupil,choice1,choice2.
static bool has_usual_headings(const wg_sample *sample, size_t row) {
    int known = 0;
    for (int column = 0; column < sample->rows[row].known; column++) {
        wg_field cell = wg_cell(sample, row, column);
        if (cell.size < 2 || recurs(sample, row, column) ||
            wg_has_lookalike(sample, row, column, true))
            continue;
        wg_role role = wg_role_of(cell);
        if (role || (column > 1 && wg_are_in_series(cell, wg_cell(sample, row, column - 1))))
            known += column >= 2 || (role == WG_OWN_ID && column == 0) ? 2 : 1;
    }
    return known > 2 || (known == 2 && sample->rows[row].filled > 2);
}

// pandas calls its columns 0, 1, 2 unless told otherwise, which only names below can show.
bool wg_header_of_numbers(wg_table *table) {
    const wg_sample *sample = &table->sample;
    bool numbered = sample->count > 1 && sample->rows->filled == sample->rows[1].count &&
                    wg_id_at(sample, 0, 0) == 0 && wg_counts_up(sample, 0);
    for (size_t row = 1; numbered && row < sample->count; row++)
        numbered = !wg_is_number(wg_cell(sample, row, 0)) && !wg_is_number(wg_cell(sample, row, 1));
    return numbered && take_header(table, 0);
}

static bool could_be_data(const wg_sample *sample, size_t row) {
    wg_pair ends = usual_columns(sample);
    return has_number(&sample->rows[row]) || recurs(sample, row, ends.from) ||
           recurs(sample, row, ends.to);
}

static bool may_have_title(const wg_sample *sample, size_t full) {
    return full > 0 && !wg_is_number(wg_cell(sample, 0, 0)) && !share_a_name(sample, full + 1);
}

bool wg_header_of_ends(wg_table *table) {
    const wg_sample *sample = &table->sample;
    wg_pair ends = usual_columns(sample);
    for (size_t row = 0;
         row < sample->count && row <= MOST_PREAMBLE && !(row && has_ids(sample, row - 1, ends));
         row++)
        if (names_the_ends(sample, row) ||
            (heads_an_index(sample, row) && !share_a_name(sample, row + 1)))
            return take_header(table, row);
    return false;
}

bool wg_header_above_values(wg_table *table) {
    const wg_sample *sample = &table->sample;
    wg_pair ends = usual_columns(sample);
    size_t full = first_full_row(sample);
    if ((full > 0 && !may_have_title(sample, full)) || has_ids(sample, full, ends) ||
        full + 1 == sample->count)
        return false;
    bool words = !could_be_data(sample, full);
    bool numeric_ends = words && table->reader->input->ids != WG_IDS_TEXT;
    return (heads_values(sample, full, numeric_ends ? 0 : 2) ||
            (words && has_usual_headings(sample, full))) &&
           take_header(table, full);
}

// Where the first full row is data, it is the title above it that is meant.
bool wg_header_given(wg_table *table) {
    const wg_sample *sample = &table->sample;
    if (table->reader->input->header != WG_HEADER_YES)
        return false;
    // The two counts may have a line each.
    if (wg_is_number(wg_cell(sample, 0, 0)))
        return take_header(table, sample->count > 1 && sample->rows[0].filled == 1 &&
                                      sample->rows[1].filled == 1);
    size_t row = first_full_row(sample);
    return take_header(table, row - (row > 0 && could_be_data(sample, row)));
}

bool wg_header_of_counts(wg_table *table) {
    return wg_is_row_of_ids(table->sample.rows) && table->sample.rows->cells->size &&
           wg_header_given(table);
}

bool wg_header_of_columns(wg_table *table) {
    const wg_sample *sample = &table->sample;
    const char *list = table->reader->input->columns ? table->reader->input->columns : "";
    wg_splitter names = wg_split_line(list, list + strlen(list), ',');
    for (wg_field name; wg_next_field(&names, &name);)
        for (size_t row = 0; !wg_is_id(name) && row < sample->count && row <= MOST_PREAMBLE; row++)
            if (wg_find_heading(&sample->rows[row], name) != WG_NO_COLUMN)
                return take_header(table, row);
    return false;
}

bool wg_header_of_lists(wg_table *table) {
    wg_field first = wg_cell(&table->sample, 0, 0);
    table->first = table->reader->input->header == WG_HEADER_YES;
    return table->first ||
           (table->sample.count > 1 && wg_role_of(first) == WG_OWN_ID &&
            !wg_sample_has(&table->sample, 1, table->sample.count, first) &&
            wg_refuse_row(table, 0, "this line may be a header; give --header yes or --header no"));
}

// Prose can name two ends too. So unless those come first, every other word must be a usual
// heading.
static bool is_comment_of_headings(const wg_row *row, const wg_sample *sample) {
    wg_pairs ends = wg_find_ends(row->cells, row->known);
    const int from = ends.items->from;
    const int to = ends.items->to;
    if (row->filled != sample->rows[sample->count - 1].count || !ends.count)
        return false;
    bool plain =
        from + to == 1 && (row->filled == 2 || !wg_rate_ends(row->cells[from], row->cells[2]));
    for (int column = 0; !plain && sample->delimiter == WG_BLANKS && column < row->known; column++)
        if (column != from && column != to && wg_role_of(row->cells[column]) == WG_UNKNOWN_ROLE)
            return false;
    return true;
}

// As in "# FromNodeId ToNodeId" and "# Columns: time from to". The last such comment counts.
bool wg_header_in_comment(wg_table *table) {
    const wg_sample *sample = &table->sample;
    const char *end = sample->rows->start;
    for (const char *at = sample->text.begin; at < end; at = wg_next_line(at, end)) {
        const char *stop = wg_next_line(at, end);
        const char *text = at;
        while (text < stop && (*text == '#' || *text == '%' || wg_is_blank(*text)))
            text++;
        const char *colon = text < stop ? memmem(text, (size_t)(stop - text), ": ", 2) : NULL;
        wg_field cells[WG_MOST_COLUMNS];
        wg_row row = wg_split_like(sample, colon ? colon + 2 : text, cells);
        if (text > at && is_comment_of_headings(&row, sample))
            table->headings = wg_split_like(sample, row.start, table->comment);
    }
    return table->headings.count;
}

// Above rows that are all alike, the first ones are words of another number.
bool wg_lone_title(wg_table *table) {
    const wg_sample *sample = &table->sample;
    size_t full = first_full_row(sample);
    bool titled = may_have_title(sample, full) && sample->rows[full].filled > 1 &&
                  !recurs(sample, 0, 0) && (sample->rows->filled == 1 || !recurs(sample, 0, 1)) &&
                  !wg_has_lookalike(sample, 0, 0, true) &&
                  (sample->rows->filled == 1 ||
                   (sample->count > full + 1 && !wg_is_number(wg_cell(sample, 0, 2)) &&
                    !(sample->rows->filled == 2 && wg_is_number(wg_cell(sample, full, 2)))));
    for (size_t row = full; titled && row < sample->count; row++)
        titled = sample->rows[row].count == sample->rows[full].count;
    return titled &&
           wg_refuse_row(table, 0, "'%s' %s; if it is a title, give --header yes",
                         WG_SHOW(wg_cell(sample, 0, 0)),
                         sample->rows->filled == 1 ? "stands alone"
                                                   : "starts a line that is unlike the rest");
}

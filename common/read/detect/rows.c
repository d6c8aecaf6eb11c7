#include "common/read/detect/rows.h"

#include <strings.h>

#include "common/bits.h"

wg_row wg_split_like(const wg_sample *sample, const char *line, wg_field cells[WG_MOST_COLUMNS]) {
    wg_row row = {line, cells};
    wg_splitter splitter = wg_split_row(line, sample->text.end, sample->delimiter, sample->syntax);
    for (wg_field field; wg_next_field(&splitter, &field);) {
        if (row.count >= 2 && sample->delimiter == WG_BLANKS && !field.quoted &&
            wg_starts_comment(field))
            break;
        if (row.count < WG_MOST_COLUMNS)
            cells[row.count] = field;
        row.count++;
        row.filled = field.size ? row.count : row.filled;
    }
    row.known = (int)wg_min((uint64_t)row.filled, WG_MOST_COLUMNS);
    return row;
}

void wg_split_sample(wg_sample *sample, char delimiter, uint8_t syntax) {
    sample->delimiter = delimiter;
    sample->syntax = syntax;
    wg_field *cells = sample->cells;
    for (wg_row *row = sample->rows; row < sample->rows + sample->count; row++) {
        *row = wg_split_like(sample, row->start, cells);
        cells += wg_min((size_t)row->count, WG_MOST_COLUMNS);
    }
}

bool wg_counts_up(const wg_sample *sample, int column) {
    uint64_t next = wg_id_at(sample, 0, column);
    while (next != UINT64_MAX && wg_id_at(sample, 0, column) == next)
        column++, next++;
    return column >= sample->rows->known;
}

bool wg_is_row_of_ids(const wg_row *row) {
    for (int column = 0; column < row->known; column++)
        if (row->cells[column].size && !wg_is_id(row->cells[column]))
            return false;
    return true;
}

bool wg_sample_has(const wg_sample *sample, size_t first, size_t end, wg_field word) {
    for (const wg_row *row = sample->rows + first; word.size && row < sample->rows + end; row++)
        for (int column = 0; column < row->known; column++)
            if (wg_same_field(row->cells[column], word))
                return true;
    return false;
}

int wg_find_heading(const wg_row *row, wg_field name) {
    for (int column = 0; name.size && column < row->known; column++) {
        wg_field cell = row->cells[column];
        if (cell.size == name.size && strncasecmp(cell.begin, name.begin, name.size) == 0)
            return column;
    }
    return WG_NO_COLUMN;
}

int wg_find_column(const wg_row *headings, int shift, wg_field name) {
    uint64_t number;
    int headed = wg_find_heading(headings, name);
    if (wg_parse_id(name, &number) == WG_ID && number >= 1 && number <= WG_MOST_COLUMNS)
        return (int)number - 1;
    return headed == WG_NO_COLUMN ? headed : headed + shift;
}

static int class_of(char c) {
    return wg_is_digit(c) ? '9' : !wg_is_letter(c) ? c : c >= 'a' ? 'a' : 'A';
}

static bool are_spelled_alike(wg_field a, wg_field b, bool strictly) {
    size_t i = 0;
    size_t j = 0;
    while (i < a.size && j < b.size && class_of(a.begin[i]) == class_of(b.begin[j])) {
        if (!wg_is_digit(a.begin[i])) {
            if (strictly && a.begin[i] != b.begin[j])
                return false;
            i++, j++;
            continue;
        }
        while (i < a.size && wg_is_digit(a.begin[i]))
            i++;
        while (j < b.size && wg_is_digit(b.begin[j]))
            j++;
    }
    return i == a.size && j == b.size;
}

bool wg_has_lookalike(const wg_sample *sample, size_t row, int column, bool strictly) {
    wg_field cell = wg_cell(sample, row, column);
    for (size_t below = row + 1; below < sample->count; below++)
        for (int other = 0; other < sample->rows[below].known; other++)
            if (!wg_same_field(cell, wg_cell(sample, below, other)) &&
                are_spelled_alike(cell, wg_cell(sample, below, other), strictly))
                return true;
    return false;
}

// The first rows of a table, split into cells.
#pragma once

#include "common/read/parse/dialect.h"

enum { WG_SAMPLE_ROWS = 200, WG_SAMPLE_BYTES = 64 << 10 };

typedef struct {
    const char *start;
    const wg_field *cells; // the first WG_MOST_COLUMNS
    int count;             // before any comment
    int filled;            // up to the last that is not empty
    int known;             // of those, in `cells`
} wg_row;

// The lines that are not void.
typedef struct {
    wg_row rows[WG_SAMPLE_ROWS];
    size_t count;
    wg_span text; // from the start of the window to behind the last row
    bool whole;   // the file has no more
    char delimiter;
    uint8_t syntax;
    wg_field *cells;
} wg_sample;

// Splits the rows again.
void wg_split_sample(wg_sample *sample, char delimiter, uint8_t syntax);

// Splits any line of the sample's text as its rows are.
wg_row wg_split_like(const wg_sample *sample, const char *line, wg_field cells[WG_MOST_COLUMNS]);

// Empty if the row has no such column.
static inline wg_field wg_cell_of(const wg_row *row, int column) {
    return column >= 0 && column < row->count && column < WG_MOST_COLUMNS
               ? row->cells[column]
               : (wg_field){"", 0, false};
}

static inline wg_field wg_cell(const wg_sample *sample, size_t row, int column) {
    return row < sample->count ? wg_cell_of(&sample->rows[row], column) : (wg_field){"", 0, false};
}

static inline bool wg_is_id(wg_field field) {
    uint64_t id;
    return wg_parse_id(field, &id) != WG_NOT_ID;
}

// UINT64_MAX if the cell is no id.
static inline uint64_t wg_id_at(const wg_sample *sample, size_t row, int column) {
    uint64_t id;
    return wg_parse_id(wg_cell(sample, row, column), &id) == WG_ID ? id : UINT64_MAX;
}

// Whether the first row's cells from this column on count up by one.
bool wg_counts_up(const wg_sample *sample, int column);

// Whether the row's cells, but for empty ones, are all ids.
bool wg_is_row_of_ids(const wg_row *row);

// Whether a cell of these rows is the word.
bool wg_sample_has(const wg_sample *sample, size_t first, size_t end, wg_field word);

// Without regard to case. WG_NO_COLUMN if the row has no such cell.
int wg_find_heading(const wg_row *row, wg_field name);

// By its number from 1, or by its heading, which `shift` columns lack.
int wg_find_column(const wg_row *headings, int shift, wg_field name);

// Whether another cell further down has letters, capitals and runs of digits in the same places as
// this one, as n1 and k23 do. With `strictly`, it may differ in its digits alone.
bool wg_has_lookalike(const wg_sample *sample, size_t row, int column, bool strictly);

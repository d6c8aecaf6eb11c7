// Finds where a dense matrix in text has its labels.
#include "common/read/detect/table.h"
#include "common/read/parse/marks.h"

static bool is_label(wg_field cell) {
    double value;
    return !wg_marks_missing(cell) && !wg_parse_entry(cell, '.', &value) &&
           !wg_parse_entry(cell, ',', &value);
}

static size_t find_top(const wg_sample *sample) {
    size_t top = 0;
    for (; top + 2 < sample->count && is_label(wg_cell(sample, top, 0)); top++) {
        const wg_row *row = &sample->rows[top];
        bool fits = sample->delimiter != WG_BLANKS || row->count == row[1].count ||
                    row->count + 1 == row[1].count;
        if (row->filled >= 2 && fits)
            break;
    }
    // UCINET numbers the columns above their labels.
    return top + (top + 2 < sample->count && !wg_cell(sample, top + 1, 0).size &&
                  !wg_cell(sample, top + 1, 1).size && is_label(wg_cell(sample, top + 1, 2)));
}

wg_matrix_labels wg_find_matrix_labels(const wg_sample *sample, wg_header header) {
    wg_matrix_labels labels = {find_top(sample)};
    const wg_row *top = &sample->rows[labels.top];
    const wg_row *next = labels.top + 1 < sample->count ? top + 1 : top;
    size_t below = sample->count - labels.top - 1;
    bool words = false;
    for (int column = 1; column < top->known; column++)
        words |= is_label(top->cells[column]);
    bool short_top =
        top->count + 1 == next->count && next->count == sample->rows[sample->count - 1].count;
    bool blank_corner = !wg_cell_of(top, 0).size && wg_cell_of(next, 0).size;
    bool one_more = sample->whole && (size_t)next->count == below + 1;
    bool repeated = wg_same_field(wg_cell_of(top, 1), wg_cell_of(next, 0));
    labels.rows = is_label(wg_cell_of(next, 0));
    labels.columns =
        header == WG_HEADER_YES || (header == WG_HEADER_AUTO &&
                                    (words || short_top || blank_corner ||
                                     (is_label(wg_cell_of(top, 0)) && (!labels.rows || one_more))));
    labels.rows |=
        labels.columns && (short_top || blank_corner || one_more || (repeated && !sample->whole));
    // Such as an id and a name, or a name and a group.
    if (labels.columns && top->count == next->count &&
        (is_label(wg_cell_of(next, 1)) || (sample->whole && (size_t)next->count == below + 2 &&
                                           wg_find_heading(top, wg_cell_of(next, 0)) == 2))) {
        labels.rows = 2;
        labels.naming =
            wg_find_heading(top, wg_cell_of(next, 0)) < 2 && is_label(wg_cell_of(next, 1));
    }
    labels.corner = labels.columns && !short_top ? labels.rows : 0;
    return labels;
}

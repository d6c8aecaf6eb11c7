// Tells the tables whose rows are not arcs: matrices, edge indices, and lists of neighbours.
#include "common/read/detect/matrix_labels.h"
#include "common/read/detect/table.h"
#include "common/read/parse/marks.h"

// The cells of a sample, without the labels that a matrix could have.
typedef struct {
    const wg_sample *sample;
    wg_matrix_labels labels;
    size_t first, rows, columns;
    bool binary, symmetric, zero_diagonal, sparse;
} block;

static bool entry_at(const block *cells, size_t row, size_t column, double *value) {
    wg_field cell = wg_cell(cells->sample, cells->first + row, (int)column + cells->labels.rows);
    *value = 0;
    return wg_marks_missing(cell) || wg_parse_entry(cell, '.', value) ||
           wg_parse_entry(cell, ',', value);
}

// False if a cell is no entry, or a row has another length.
static bool measure_block(block *cells) {
    size_t zeros = 0;
    size_t seen = 0;
    cells->binary = cells->symmetric = cells->zero_diagonal = true;
    for (size_t row = 0; row < cells->rows; row++) {
        size_t count = (size_t)cells->sample->rows[cells->first + row].count - cells->labels.rows;
        bool may_be_short = (cells->labels.rows && cells->labels.columns) ||
                            (!cells->sample->whole && row + 1 == cells->rows);
        if (count > cells->columns || (count < cells->columns && !may_be_short))
            return false;
        for (size_t column = 0; column < cells->columns && column + 1 < WG_MOST_COLUMNS;
             column++, seen++) {
            double value;
            double mirrored;
            if (!entry_at(cells, row, column, &value))
                return false;
            zeros += value == 0;
            cells->binary &= value == 0 || value == 1;
            cells->zero_diagonal &= row != column || value == 0;
            cells->symmetric &= column >= row || row >= cells->columns ||
                                (entry_at(cells, column, row, &mirrored) && mirrored == value);
        }
    }
    cells->sparse = 2 * zeros > seen;
    return true;
}

// Whether the rows have the labels of the columns: in any order, or in a wide matrix in the same.
static bool have_same_labels(const block *cells) {
    const wg_row *top = &cells->sample->rows[cells->labels.top];
    wg_profile labels;
    wg_profile_column(cells->sample, cells->first, 0, &labels);
    bool same = cells->labels.rows && cells->labels.columns && wg_all_differ(&labels);
    for (size_t row = 0; same && row < cells->rows; row++)
        same = wg_find_heading(top, wg_cell(cells->sample, cells->first + row, 0)) >=
               cells->labels.corner;
    return same;
}

static bool counts_up(const wg_row *row) {
    uint64_t first;
    uint64_t id;
    bool counts = wg_parse_id(wg_cell_of(row, 1), &first) == WG_ID;
    for (int column = 2; counts && column < row->count && column < WG_MOST_COLUMNS; column++)
        counts =
            wg_parse_id(row->cells[column], &id) == WG_ID && id == first + (uint64_t)column - 1;
    return counts;
}

// Edge lists have up to this many columns of numbers.
enum { WIDEST_EDGE_LIST = 7 };

static wg_status judge_square(const wg_table *table, const block *cells, wg_format *format) {
    const wg_matrix_labels labels = cells->labels;
    bool labelled = labels.rows || labels.columns;
    bool likely = cells->symmetric ||
                  (!(labels.rows && labels.columns) &&
                   (cells->binary || (cells->sparse && cells->columns > WIDEST_EDGE_LIST)));
    if (!labelled && cells->symmetric && cells->columns > 3 && counts_up(table->sample.rows) &&
        table->reader->input->header == WG_HEADER_AUTO)
        return WG_REFUSE_ROW(table, 0,
                             "this is a matrix, whose first row and column may be its labels; give "
                             "--header yes or --header no");
    if (likely && (cells->columns > 3 || (labelled && cells->zero_diagonal))) {
        *format = WG_FORMAT_MATRIX;
        return WG_OK;
    }
    bool possible = cells->zero_diagonal || (cells->binary && cells->symmetric) ||
                    cells->columns > WIDEST_EDGE_LIST;
    if (!possible)
        return WG_OK;
    return WG_REFUSE_ROW(table, labels.top,
                         "the rows may be those of an adjacency matrix; give --format matrix%s",
                         labels.rows ? "" : ", or --format edges if each is an edge");
}

static wg_status detect_matrix(const wg_table *table, wg_format *format) {
    const wg_sample *sample = &table->sample;
    block cells = {sample, wg_find_matrix_labels(sample, table->reader->input->header)};
    const wg_row *top = &sample->rows[cells.labels.top];
    cells.first = cells.labels.top + cells.labels.columns;
    cells.rows = sample->count - cells.first;
    cells.columns =
        (size_t)top->count - (cells.labels.columns ? cells.labels.corner : cells.labels.rows);
    bool square = sample->whole ? cells.rows == cells.columns : cells.columns > cells.rows;
    // Nothing narrower, which is every usual edge list, is looked at further.
    if (cells.rows == 0 || cells.columns < (square ? 2 : 4) || !measure_block(&cells))
        return WG_OK;
    // pandas numbers the rows and the columns of a small edge list alike.
    bool small_frame = cells.columns <= 3 && wg_is_id(wg_cell_of(top, 1)) && !cells.zero_diagonal &&
                       !cells.symmetric;
    if (have_same_labels(&cells) && !small_frame && (square || !wg_is_id(wg_cell_of(top, 1)))) {
        *format = WG_FORMAT_MATRIX;
        return WG_OK;
    }
    int from;
    int to;
    if (cells.columns < 3 ||
        (cells.labels.columns && wg_find_ends(top, &from, &to) && !cells.binary))
        return WG_OK;
    if (square && (cells.rows > 3 || sample->whole || cells.sparse) &&
        !table->reader->input->bipartite) {
        wg_status status = judge_square(table, &cells, format);
        if (status != WG_OK || *format == WG_FORMAT_MATRIX)
            return status;
    }
    if (!cells.binary || cells.columns < 4 || cells.rows < 3)
        return WG_OK;
    if (!table->reader->input->bipartite)
        return WG_REFUSE_ROW(table, cells.labels.top,
                             "this seems a matrix whose rows and columns are different vertices; "
                             "if so, give --format matrix --bipartite");
    *format = WG_FORMAT_MATRIX;
    return WG_OK;
}

// A row of tails above a row of heads, as PyTorch Geometric has them, and perhaps weights below.
static wg_status detect_edge_index(const wg_table *table, wg_format *format) {
    const wg_sample *sample = &table->sample;
    const wg_row *first = sample->rows;
    bool labelled = sample->count > 1 && first->count > 2 &&
                    wg_are_directional(first->cells[0], wg_cell(sample, 1, 0));
    if (sample->count > 3 || (!labelled && (first->filled < 4 || !wg_is_row_of_ids(first))))
        return WG_OK;
    bool paired = sample->count > 1 && first[1].count == first->count &&
                  (labelled || wg_is_row_of_ids(first + 1));
    if (paired && sample->whole && (labelled || (sample->count == 2 && first->count > 5))) {
        *format = WG_FORMAT_EDGE_INDEX;
        return WG_OK;
    }
    wg_profile last;
    wg_profile_column(sample, 0, first->count - 1, &last);
    if (labelled || wg_is_like_times(&last) || (sample->whole && !paired && sample->count > 1) ||
        (sample->whole && first->count < 5 && sample->count != 2))
        return WG_OK;
    wg_offers offers = {0};
    if (paired || !sample->whole)
        wg_offer(&offers, "--format edge-index for a row of tails above a row of heads");
    wg_offer(&offers, "--format adjacency for a vertex and its neighbours in each row");
    if (first->count <= WIDEST_EDGE_LIST)
        wg_offer(&offers, "--format edges for an edge in each");
    return WG_REFUSE_ROW(table, 0, "the rows are few and long; give %s", offers.text);
}

// Only METIS checks itself well enough to be tried unasked. Lists of other kinds have a line for
// a vertex first, where this has its counts.
static bool fits_metis(const wg_sample *sample) {
    uint64_t header[4] = {0, 0, 0, 1};
    const wg_row *first = sample->rows;
    for (int i = 0; i < first->filled && i < 4; i++)
        if (wg_parse_id(first->cells[i], &header[i]) != WG_ID)
            return false;
    if (first->filled < 2 || first->filled > 4 || sample->delimiter > WG_BLANKS ||
        header[0] + 1 < sample->count || header[2] > 111)
        return false;
    uint64_t skipped = header[2] / 100 + (header[2] / 10 % 10 ? header[3] : 0);
    uint64_t entries = 0;
    uint64_t lengths = 0;
    for (const wg_row *row = first + 1; row < first + sample->count; row++) {
        if (!wg_is_row_of_ids(row))
            return false;
        entries += ((uint64_t)row->filled - skipped) / (1 + header[2] % 10);
        lengths |= UINT64_C(1) << (row->filled < 63 ? row->filled : 63);
    }
    bool ragged = __builtin_popcountll(lengths) > 1;
    if (sample->whole)
        return entries == 2 * header[1] && (lengths >> 4 || (ragged && lengths & 2));
    return entries < 2 * header[1] && ragged && lengths >> 4 &&
           !(header[2] % 10 > 1 || header[2] / 10 % 10 > 1);
}

wg_status wg_detect_shape(const wg_table *table, wg_format *format) {
    wg_reader *reader = table->reader;
    if (table->sample.count == 0 || table->sample.syntax & WG_BRACKETED_FIELDS)
        return WG_OK;
    wg_status status = detect_matrix(table, format);
    if (status == WG_OK && *format == WG_FORMAT_EDGES && fits_metis(&table->sample)) {
        *format = WG_FORMAT_METIS;
        reader->metadata.guessed = true;
    }
    if (status == WG_OK && *format == WG_FORMAT_EDGES)
        status = detect_edge_index(table, format);
    if (*format != WG_FORMAT_EDGES)
        wg_add_remark(reader->run, "by the shape of its rows, this is %s",
                      wg_describe_format(*format)->title);
    return status;
}

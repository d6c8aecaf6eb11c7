// Tells the tables whose rows are not arcs: matrices, edge indices, and lists of neighbours.
#include "common/read/detect/rules.h"
#include "common/read/parse/marks.h"

// The cells of a sample, without the labels that a matrix could have.
typedef struct {
    const wg_sample *sample;
    wg_matrix_labels labels;
    size_t first, rows, columns;
    bool binary, symmetric, zero_diagonal, sparse, gappy;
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
        size_t count = (size_t)(cells->sample->rows[cells->first + row].count - cells->labels.rows);
        bool may_be_short = (cells->labels.rows && cells->labels.columns) ||
                            (!cells->sample->whole && row + 1 == cells->rows);
        if (count > cells->columns || (count < cells->columns && !may_be_short))
            return false;
        for (size_t column = 0; column < cells->columns && column + 2 < WG_MOST_COLUMNS;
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
    cells->gappy = 4 * zeros >= seen;
    return true;
}

// Whether the rows have the labels of the columns: in any order, or in a wide matrix in the same.
static bool have_same_labels(const block *cells) {
    const wg_row *top = &cells->sample->rows[cells->labels.top];
    wg_profile labels;
    wg_profile_column(cells->sample, cells->first, cells->labels.naming, &labels);
    bool same = cells->labels.rows && cells->labels.columns && wg_all_differ(&labels);
    for (size_t row = 0; same && row < cells->rows; row++)
        same = wg_find_heading(top, wg_cell(cells->sample, cells->first + row,
                                            cells->labels.naming)) >= cells->labels.corner;
    return same;
}

// Edge lists have up to this many columns of numbers.
enum { WIDEST_EDGE_LIST = 7 };

static bool take_shape(wg_table *table, wg_format format) {
    table->format = format;
    wg_add_remark(table->reader->run, "by the shape of its rows, this is %s",
                  wg_describe_format(format)->title);
    return true;
}

static bool judge_square(wg_table *table, const block *cells) {
    const wg_matrix_labels labels = cells->labels;
    bool labelled = labels.rows || labels.columns;
    bool likely = cells->symmetric ||
                  (!(labels.rows && labels.columns) &&
                   (cells->binary || (cells->sparse && cells->columns > WIDEST_EDGE_LIST)));
    if (!labelled && cells->symmetric && cells->columns > 3 && wg_counts_up(&table->sample, 1) &&
        table->reader->input->header == WG_HEADER_AUTO)
        return wg_refuse_row(table, 0,
                             "this is a matrix, whose first row and column may be its labels; give "
                             "--header yes or --header no");
    if (likely && (cells->columns > 3 || (labelled && cells->zero_diagonal)))
        return take_shape(table, WG_FORMAT_MATRIX);
    bool possible = cells->zero_diagonal || (cells->binary && cells->symmetric) ||
                    cells->columns > WIDEST_EDGE_LIST;
    return possible &&
           wg_refuse_row(table, labels.top,
                         "the rows may be those of an adjacency matrix; give --format matrix%s",
                         labels.rows ? "" : ", or --format edges if each is an edge");
}

// Below words and beside words, two columns of 0 and 1 can be no ends.
static bool has_two_modes(const block *cells, const wg_row *top) {
    wg_profile names;
    wg_profile_column(cells->sample, cells->first, 0, &names);
    bool named = cells->labels.rows && cells->labels.columns && names.kind == WG_WORDS &&
                 wg_all_differ(&names);
    bool counted = named && cells->gappy && cells->columns >= 3 && !wg_cell_of(top, 0).size &&
                   wg_find_ends(top->cells, top->known).rating < WG_SURE_ENDS;
    return cells->rows >= 3 && (counted || (cells->binary && (named || cells->columns >= 4)));
}

bool wg_matrix_shape(wg_table *table) {
    const wg_sample *sample = &table->sample;
    block cells = {sample, wg_find_matrix_labels(sample, table->reader->input->header)};
    const wg_row *top = &sample->rows[cells.labels.top];
    cells.first = cells.labels.top + cells.labels.columns;
    cells.rows = sample->count - cells.first;
    cells.columns =
        (size_t)(top->count - (cells.labels.columns ? cells.labels.corner : cells.labels.rows));
    bool square = sample->whole ? cells.rows == cells.columns : cells.columns > cells.rows;
    // Nothing narrower, which is every usual edge list, is looked at further.
    size_t narrowest = square || (cells.labels.rows && cells.labels.columns) ? 2 : 4;
    if (sample->syntax & WG_BRACKETED_FIELDS || cells.rows == 0 || cells.columns < narrowest ||
        !measure_block(&cells))
        return false;
    // pandas numbers the rows and the columns of a small edge list alike.
    bool numbered = wg_is_id(wg_cell_of(top, cells.labels.rows > 1 ? 2 : 1));
    bool small_frame = cells.columns <= 3 && numbered && !cells.zero_diagonal && !cells.symmetric;
    if ((square || (cells.columns >= 4 && !numbered)) && !small_frame && have_same_labels(&cells))
        return take_shape(table, WG_FORMAT_MATRIX);
    if (cells.labels.rows > 1)
        return false;
    bool bipartite = table->reader->input->bipartite;
    bool headed =
        cells.labels.columns && !cells.binary && wg_find_ends(top->cells, top->known).count;
    if (square && cells.columns >= 3 && (cells.rows > 3 || sample->whole || cells.sparse) &&
        !bipartite && !headed && judge_square(table, &cells))
        return true;
    return has_two_modes(&cells, top) &&
           (bipartite ? take_shape(table, WG_FORMAT_MATRIX)
                      : wg_refuse_row(table, cells.labels.top,
                                      "this seems a matrix whose rows and columns are different "
                                      "vertices; if so, give --format matrix --bipartite"));
}

// A row of tails above a row of heads, as PyTorch Geometric has them, and perhaps weights below.
bool wg_edge_index_shape(wg_table *table) {
    const wg_sample *sample = &table->sample;
    const wg_row *first = sample->rows;
    bool labelled = sample->count > 1 && first->count > 2 &&
                    wg_are_directional(first->cells[0], wg_cell(sample, 1, 0));
    if (sample->count > 3 || sample->syntax & WG_BRACKETED_FIELDS ||
        (!labelled && (first->filled < 4 || !wg_is_row_of_ids(first))))
        return false;
    bool paired = sample->count > 1 && first[1].count == first->count &&
                  (labelled || wg_is_row_of_ids(first + 1));
    if (paired && sample->whole && (labelled || (sample->count == 2 && first->count > 5)))
        return take_shape(table, WG_FORMAT_EDGE_INDEX);
    wg_profile last;
    wg_profile_column(sample, 0, first->count - 1, &last);
    if (labelled || wg_is_like_times(&last) || (sample->whole && !paired && sample->count > 1) ||
        (sample->whole && first->count < 5 && sample->count != 2))
        return false;
    wg_offers offers = {0};
    if (paired || !sample->whole)
        wg_offer(&offers, "--format edge-index for a row of tails above a row of heads");
    wg_offer(&offers, "--format adjacency for a vertex and its neighbours in each row");
    if (first->count <= WIDEST_EDGE_LIST)
        wg_offer(&offers, "--format edges for an edge in each");
    return wg_refuse_row(table, 0, "the rows are few and long; give %s", offers.text);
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

bool wg_metis_shape(wg_table *table) {
    table->reader->metadata.guessed = fits_metis(&table->sample);
    return table->reader->metadata.guessed && take_shape(table, WG_FORMAT_METIS);
}

// As in "0 -> 1 2". A number behind the head could be a weight, but then no row would have two, and
// the numbers would not all be ends too.
bool wg_arrow_lists_shape(wg_table *table) {
    wg_sample *sample = &table->sample;
    wg_profile tails;
    wg_profile heads;
    wg_profile_column(sample, 0, 0, &tails);
    wg_profile_column(sample, 0, 2, &heads);
    bool lists = sample->delimiter == WG_BLANKS && tails.kind == WG_IDS && wg_all_differ(&tails);
    bool ragged = false;
    bool long_rows = false;
    bool known = true;
    for (const wg_row *row = sample->rows; lists && row < sample->rows + sample->count; row++) {
        wg_field more = wg_cell_of(row, 3);
        lists = wg_field_is(wg_cell_of(row, 1), "->") && (!more.size || wg_is_id(more)) &&
                (row->filled < 3 || wg_is_id(row->cells[row->known - 1]));
        ragged |= row->filled != sample->rows->filled;
        long_rows |= row->filled > 4 || row->filled == 2;
        known &= !more.size || wg_profile_has(&tails, more) || wg_profile_has(&heads, more);
    }
    return lists && ragged && (known || long_rows) && take_shape(table, WG_FORMAT_ADJACENCY);
}

// Rows of different lengths. A weight that some rows lack makes them so, but so do lists of
// neighbours, and names that hold the delimiter.
#include "common/read/detect/table.h"

bool wg_could_be_lists(const wg_table *table) {
    const wg_profile *first = wg_column(table, 0);
    bool fit = wg_all_differ(first) &&
               (!wg_is_like_times(first) || wg_is_like_times(wg_column(table, 1))) &&
               (first->kind == WG_IDS || first->kind == WG_WORDS) &&
               (!table->headings.count || wg_column_role(table, 0) == WG_OWN_ID);
    for (int column = 1; fit && column < table->width; column++)
        fit = table->columns[column].kind == first->kind || table->columns[column].kind == WG_EMPTY;
    return fit;
}

static bool is_end(const wg_table *table, wg_field cell) {
    return wg_profile_has(wg_column(table, 0), cell) || wg_profile_has(wg_column(table, 1), cell);
}

// As neighbours must be: each is a vertex, and none is in its row twice.
static bool thirds_are_neighbours(const wg_table *table) {
    size_t unknown_ids = 0;
    for (size_t row = table->first; row < table->sample.count; row++) {
        wg_field third = wg_cell(&table->sample, row, 2);
        if (third.size && (wg_same_field(third, wg_cell(&table->sample, row, 0)) ||
                           wg_same_field(third, wg_cell(&table->sample, row, 1))))
            return false;
        unknown_ids += third.size && !is_end(table, third);
    }
    return 2 * unknown_ids <= wg_column(table, 2)->filled ||
           wg_are_linked(wg_column(table, 1), wg_column(table, 2));
}

static wg_status refuse_wider_than_header(const wg_table *table) {
    const wg_sample *sample = &table->sample;
    int headed = table->headings.count + table->shift;
    bool text_last = wg_column(table, 0)->kind == WG_IDS && wg_column(table, 1)->kind == WG_IDS &&
                     headed > 2 && wg_column(table, headed - 1)->kind == WG_WORDS;
    for (size_t row = table->first; !text_last && row < sample->count; row++) {
        bool weighted = sample->rows[row].filled == 3 && wg_column(table, 2)->kind != WG_WORDS &&
                        !wg_could_be_lists(table);
        if (sample->rows[row].filled > headed && !weighted)
            return WG_REFUSE_ROW(table, row, "this row has %d cells under %d headings; %s",
                                 sample->rows[row].filled, headed,
                                 wg_could_be_lists(table)
                                     ? "--format adjacency --header yes reads each row as a vertex "
                                       "and its neighbours"
                                     : "put quotes round a name that holds the delimiter");
    }
    return WG_OK;
}

wg_status wg_check_ragged_rows(const wg_table *table) {
    const wg_sample *sample = &table->sample;
    if (!table->any_shape || table->reader->input->columns || wg_data_rows(table) == 0)
        return WG_OK;
    if (table->headings.count)
        return table->uniform && !wg_could_be_lists(table) ? WG_OK
                                                           : refuse_wider_than_header(table);
    int shortest = table->width;
    int longest = 0;
    size_t odd = table->first;
    for (size_t row = table->first; row < sample->count; row++) {
        int filled = sample->rows[row].filled;
        shortest = filled < shortest ? filled : shortest;
        longest = filled > longest ? filled : longest;
        odd = odd == table->first && filled != sample->rows[table->first].filled ? row : odd;
    }
    if (shortest == longest || longest < 3)
        return WG_OK;
    bool lists = wg_could_be_lists(table);
    bool ids = true;
    bool words = false;
    for (int column = 0; column < longest && column < table->width; column++) {
        ids &= table->columns[column].kind == WG_IDS && !wg_is_like_times(&table->columns[column]);
        words |= column >= 2 && table->columns[column].kind == WG_WORDS;
    }
    bool named = wg_column(table, 0)->kind == WG_WORDS || wg_column(table, 1)->kind == WG_WORDS;
    bool doubtful = ids ? (longest > 3 && (lists || !table->uniform)) ||
                              (lists && (shortest == 1 || thirds_are_neighbours(table)))
                        : words && named && (lists || !table->uniform);
    if (!doubtful)
        return WG_OK;
    wg_offers offers = {0};
    bool relations = named && wg_is_categorical(wg_column(table, 1)) &&
                     !wg_count_common_values(wg_column(table, 0), wg_column(table, 1));
    if (relations)
        wg_offer(&offers, "--format sif for a vertex, a relation and its neighbours");
    else if (ids || (lists && wg_count_common_values(wg_column(table, 0), wg_column(table, 1))))
        wg_offer(&offers, "--format adjacency for a vertex and its neighbours");
    if (shortest > 1 && !relations &&
        (ids ? longest <= 4 : sample->delimiter != WG_BLANKS && table->uniform))
        wg_offer(&offers, "--format edges for an edge and its properties");
    if (offers.count)
        return WG_REFUSE_ROW(table, odd, "the rows differ in length; give %s", offers.text);
    return WG_REFUSE_ROW(
        table, odd,
        "the rows differ in their number of words, as if names held the delimiter; "
        "put such names in quotes, or name the columns of the ends with --columns");
}

// Rows of different lengths. A weight that some rows lack makes them so, but so do lists of
// neighbours, and names that hold the delimiter.
#include "common/read/detect/rules.h"

// As neighbours must be: each is a vertex, and none is in its row twice.
static bool thirds_are_neighbours(const wg_table *table) {
    size_t unknown_ids = 0;
    for (size_t row = table->first; row < table->sample.count; row++) {
        wg_field third = wg_cell(&table->sample, row, 2);
        if (third.size && (wg_same_field(third, wg_cell(&table->sample, row, 0)) ||
                           wg_same_field(third, wg_cell(&table->sample, row, 1))))
            return false;
        unknown_ids += third.size && !wg_is_end(table, third);
    }
    return 2 * unknown_ids <= wg_column(table, 2)->filled || wg_are_columns_linked(table, 1, 2);
}

bool wg_wider_than_header(wg_table *table) {
    const wg_sample *sample = &table->sample;
    if (!table->headings.count || (table->uniform && !wg_could_be_lists(table)))
        return false;
    wg_offers offers = {0};
    if (wg_could_be_lists(table))
        wg_offer_lists(&offers, table);
    int headed = table->headings.count + table->shift;
    bool text_last = wg_column(table, 0)->kind == WG_IDS && wg_column(table, 1)->kind == WG_IDS &&
                     headed > 2 && wg_column(table, headed - 1)->kind == WG_WORDS;
    for (size_t row = table->first; !text_last && row < sample->count; row++) {
        bool weighted =
            sample->rows[row].filled == 3 && wg_column(table, 2)->kind != WG_WORDS && !offers.count;
        if (sample->rows[row].filled > headed && !weighted)
            return wg_refuse_row(table, row, "this row has %d cells under %d headings; %s%s",
                                 sample->rows[row].filled, headed,
                                 offers.count ? "give "
                                              : "put quotes round a name that holds the delimiter",
                                 offers.text);
    }
    return false;
}

bool wg_ragged_rows(wg_table *table) {
    const wg_sample *sample = &table->sample;
    int shortest = table->width;
    int longest = 0;
    size_t odd = table->first;
    for (size_t row = table->first; row < sample->count; row++) {
        int filled = sample->rows[row].filled;
        shortest = filled < shortest ? filled : shortest;
        longest = filled > longest ? filled : longest;
        odd = odd == table->first && filled != sample->rows[table->first].filled ? row : odd;
    }
    if (table->headings.count || shortest == longest || longest < 3)
        return false;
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
        return false;
    wg_offers offers = {0};
    bool relations =
        named && wg_is_categorical(wg_column(table, 1)) && !wg_count_shared(table, 0, 1);
    if (relations)
        wg_offer(&offers, "--format sif for a vertex, a relation and its neighbours");
    else if (ids || (lists && wg_count_shared(table, 0, 1)))
        wg_offer_lists(&offers, table);
    if (shortest > 1 && !relations &&
        (ids ? longest <= 4 : sample->delimiter != WG_BLANKS && table->uniform))
        wg_offer(&offers, "--format edges for an edge and its properties");
    if (offers.count)
        return wg_refuse_row(table, odd, "the rows differ in length; give %s", offers.text);
    return wg_refuse_row(
        table, odd,
        "the rows differ in their number of words, as if names held the delimiter; "
        "put such names in quotes, or name the columns of the ends with --columns");
}

// Refuses the tables that would pass for a list of edges, and are something else.
#include "common/read/detect/rules.h"
#include "common/read/words/phrase.h"

// A row for each person, and a series of columns such as choice1, choice2 for those whom they name.
// Numbers meet by chance, as those of edges and vertices do, so there the headings or gaps must
// tell.
bool wg_nominations(wg_table *table) {
    const int own = table->candidates.items[0];
    int first = own + 1;
    while (first < table->width &&
           !wg_are_in_series(wg_heading(table, first), wg_heading(table, first + 1)))
        first++;
    int end = first;
    while (end < table->width && wg_are_in_series(wg_heading(table, first), wg_heading(table, end)))
        end++;
    const wg_profile *people = wg_column(table, own);
    const bool named = people->kind == WG_WORDS;
    const bool telling = wg_has_word_of(wg_heading(table, first), WG_NOMINEE_WORDS);
    bool gaps =
        table->headed.count && 4 * wg_column(table, end - 1)->filled < 3 * wg_data_rows(table);
    bool fits = end > first + 1 && wg_count_shared(table, own, first) &&
                (wg_all_differ(people) ? named || telling || gaps : named && telling) &&
                (!table->headed.count ||
                 (table->headed.rating < WG_SURE_ENDS && table->headed.items->from == first)) &&
                !wg_are_in_series(wg_heading(table, own), wg_heading(table, first));
    for (size_t row = table->first; fits && row < table->sample.count; row++)
        for (int column = first; column < end; column++)
            fits &= !wg_same_field(wg_cell(&table->sample, row, column),
                                   wg_cell(&table->sample, row, own));
    if (!fits)
        return false;
    wg_offers offers = {0};
    // 0 may stand for nobody.
    if (own == 0 && first == 1 && end == table->width &&
        (people->zeros || !wg_column(table, end - 1)->zeros))
        wg_offer_lists(&offers, table);
    if (people->consecutive && end == first + 2 &&
        wg_column(table, end - 1)->filled == wg_data_rows(table))
        wg_offer_columns(&offers, table, first, first + 1, WG_NO_COLUMN);
    return WG_REFUSE_TABLE(
        table, "this seems a table of nominations, where %s names those from %s to %s; give %s",
        WG_COLUMN_NAME(table, own), WG_COLUMN_NAME(table, first), WG_COLUMN_NAME(table, end - 1),
        offers.count ? offers.text : "each nomination a row of its own");
}

// Whether any two candidates from the `first` on have more than so many values in common.
static bool share_values(const wg_table *table, int first, size_t most, bool or_are_linked) {
    const int *at = table->candidates.items;
    for (int i = first; i < table->candidates.count; i++)
        for (int j = i + 1; j < table->candidates.count; j++)
            if (wg_count_shared(table, at[i], at[j]) > most ||
                (or_are_linked && wg_are_columns_linked(table, at[i], at[j])))
                return true;
    return false;
}

static bool has_a_vertex_in_each_row(const wg_table *table) {
    const int *at = table->candidates.items;
    wg_role role = wg_column_role(table, at[0]);
    // Gephi's table of nodes starts so, whatever its rows hold.
    if (wg_field_is(wg_heading(table, 0), "id") && wg_field_is(wg_heading(table, 1), "label") &&
        !share_values(table, 1, 1, false))
        return true;
    if (!table->headings.count || table->candidates.count == 0 ||
        !wg_all_differ(wg_column(table, at[0])) || share_values(table, 0, 0, true))
        return false;
    if (wg_are_id_and_name(wg_heading(table, at[0]), wg_heading(table, at[0] + 1)))
        return true;
    if (table->candidates.count == 1)
        return table->width > 1 && at[0] == table->usable.items[0] &&
               (role == WG_OWN_ID || role == WG_OTHER_ID ||
                !(wg_are_columns_linked(table, at[0], at[0] + 1) ||
                  wg_likely_role(wg_heading(table, at[0] + 1))));
    return role == WG_OWN_ID &&
           (wg_column(table, at[1])->kind != wg_column(table, at[0])->kind ||
            wg_column_role(table, at[1]) == WG_OWN_ID || wg_data_rows(table) > 3);
}

bool wg_table_of_vertices(wg_table *table) {
    return has_a_vertex_in_each_row(table) &&
           WG_REFUSE_TABLE(table, "this seems a table of vertices, with one in each row and no "
                                  "edges; give the table of edges, or if this has some, name their "
                                  "columns with --columns");
}

bool wg_coordinates(wg_table *table) {
    int xs = 0;
    int ys = 0;
    for (int column = 0; column < table->width; column++) {
        xs += wg_has_word_of(wg_heading(table, column), WG_X_WORDS);
        ys += wg_has_word_of(wg_heading(table, column), WG_Y_WORDS);
    }
    return table->candidates.count < 2 && xs >= 2 && ys >= 2 &&
           WG_REFUSE_TABLE(table, "this seems a table of line segments, with two coordinates for "
                                  "each end; give each point an id, in a column for each end");
}

bool wg_one_end(wg_table *table) {
    const int *all = table->usable.items;
    return table->candidates.count < 2 && table->usable.count == 2 &&
           wg_field_is(wg_heading(table, all[1]), "weight") &&
           WG_REFUSE_TABLE(table, "the column '%s' has one end of the arcs, and none has the other",
                           WG_SHOW(wg_heading(table, all[0])));
}

// Only numbers are in danger: user 7 and film 7 would be one vertex.
bool wg_two_kinds(wg_table *table) {
    const wg_dialect *dialect = &table->reader->dialect;
    wg_field from = wg_heading(table, dialect->from);
    wg_field to = wg_heading(table, dialect->to);
    return !dialect->bipartite && wg_column(table, dialect->from)->kind == WG_IDS &&
           wg_column(table, dialect->to)->kind == WG_IDS &&
           (!table->sample.whole || wg_count_shared(table, dialect->from, dialect->to)) &&
           wg_name_two_modes(from, to) &&
           WG_REFUSE_TABLE(table,
                           "'%s' and '%s' seem to number different things; give --bipartite, or if "
                           "an id means the same vertex in both, name the two with --columns",
                           WG_SHOW(from), WG_SHOW(to));
}

// Chooses the two columns that hold the ends of the arcs.
#include <stdio.h>

#include "common/bits.h"
#include "common/read/detect/rules.h"
#include "common/read/parse/marks.h"

static bool take(wg_table *table, int from, int to) {
    table->reader->dialect.from = from;
    table->reader->dialect.to = to;
    return true;
}

static bool refuse(wg_table *table, const char *cause, const wg_pairs *readings, bool lists) {
    wg_offers offers = {0};
    if (lists && table->any_shape && wg_could_be_lists(table))
        wg_offer_lists(&offers, table);
    for (const wg_pair *ends = readings->items; ends < readings->items + readings->count; ends++) {
        int weights[WG_MOST_WEIGHTS];
        bool weighted = wg_find_weights(table, ends->from, ends->to, weights);
        wg_offer_columns(&offers, table, ends->from, ends->to, weighted ? *weights : WG_NO_COLUMN);
    }
    return WG_REFUSE_TABLE(table, "%s; give %s", cause, offers.text);
}

static const char UNCLEAR[] = "it is not clear which columns hold the ends of the arcs";

// The column of dictionaries that has this key, which becomes that of the weights.
static int find_attribute(wg_table *table, wg_field name) {
    for (int column = 0; column < table->width; column++) {
        for (size_t row = table->first;
             table->columns[column].kind == WG_DICTIONARIES && row < table->sample.count; row++) {
            wg_field rest = wg_cell(&table->sample, row, column);
            for (wg_field key, value; wg_next_attribute(&rest, &key, &value);) {
                if (!wg_same_field(key, name))
                    continue;
                snprintf(table->reader->rules.weight_key, WG_HEADING_BYTES, "%.*s", (int)name.size,
                         name.begin);
                return column;
            }
        }
    }
    return WG_NO_COLUMN;
}

// By number or by heading. A third name that is no heading may be a key in a dictionary.
bool wg_ends_given(wg_table *table) {
    const char *list = table->reader->input->columns;
    if (!list)
        return false;
    int given[3] = {WG_NO_COLUMN, WG_NO_COLUMN, WG_NO_COLUMN};
    size_t count = 0;
    wg_splitter names = wg_split_line(list, list + strlen(list), ',');
    for (wg_field name; count < 3 && wg_next_field(&names, &name); count++) {
        given[count] = wg_find_column(&table->headings, table->shift, name);
        if (given[count] == WG_NO_COLUMN && count == 2)
            given[count] = find_attribute(table, name);
        if (given[count] == WG_NO_COLUMN)
            return WG_REFUSE_TABLE(table, "--columns: there is no column '%s'", WG_SHOW(name));
    }
    if (count < 2 || !names.done || given[0] == given[1])
        return WG_REFUSE_TABLE(table,
                               "--columns takes two different columns, and a third for weights");
    table->weight = given[2];
    return take(table, given[0], given[1]);
}

// A column that numbers or dates the rows, before two that are like ends. A path, a tree or a
// sorted list of weighted arcs has much the same first column, and must not be taken for it.
static bool is_serial(const wg_table *table, int column, int from, int to) {
    enum { ENOUGH_ROWS = 4, SORTED_ROWS = 8, LEAST_TICK = 5 };
    const wg_profile *serial = wg_column(table, column);
    const wg_profile *a = wg_column(table, from);
    const wg_profile *b = wg_column(table, to);
    if (wg_is_like_times(serial) && a->kind == b->kind && !wg_is_like_times(a) &&
        !wg_is_like_times(b))
        return (serial->ascending && wg_count_common_values(a, b)) ||
               (serial->filled >= ENOUGH_ROWS && wg_are_linked(a, b));
    if (!serial->ascending || serial->filled < ENOUGH_ROWS || serial->distinct < 3)
        return false;
    if (a->kind != WG_IDS || b->kind != WG_IDS)
        return serial->consecutive && !wg_are_linked(serial, wg_column(table, column + 1)) &&
               wg_are_linked(a, b);
    bool sorted =
        serial->filled >= SORTED_ROWS && a->ascending && !wg_all_differ(a) && !wg_is_categorical(b);
    bool below = true; // as a parent is
    bool loops = false;
    for (size_t row = table->first; row < table->sample.count; row++) {
        uint64_t tail = wg_id_at(&table->sample, row, from);
        uint64_t head = wg_id_at(&table->sample, row, to);
        below &= tail < wg_id_at(&table->sample, row, column);
        loops |= tail == head;
        sorted &= row == table->first || tail > wg_id_at(&table->sample, row - 1, from) ||
                  head > wg_id_at(&table->sample, row - 1, to);
    }
    if (serial->consecutive && sorted)
        return true;
    if (!wg_are_linked(a, b))
        return false;
    bool apart = serial->least > wg_max(a->greatest, b->greatest) ||
                 serial->greatest < wg_min(a->least, b->least);
    if (apart && (serial->consecutive || !loops))
        return true;
    if (!serial->consecutive)
        return serial->step >= LEAST_TICK && a->step == 1;
    return !below && ((serial->greatest > wg_max(a->greatest, b->greatest) && !loops) ||
                      4 * wg_count_common_values(serial, a) < a->distinct);
}

// With ids in the first two candidates, as every usual edge list has them.
static void find_rivals_of_ids(const wg_table *table, const wg_column_list *candidates,
                               wg_pairs *rivals) {
    const int *at = candidates->items;
    for (int i = 1; i + 1 < candidates->count; i++) {
        bool ids =
            wg_column(table, at[i])->kind == WG_IDS && wg_column(table, at[i + 1])->kind == WG_IDS;
        bool wide = candidates->count > 3 && ids && wg_data_rows(table) > 2 &&
                    wg_are_columns_linked(table, at[i], at[i + 1]);
        bool all_alike = wide && i == 1 && wg_are_columns_linked(table, at[2], at[3]);
        bool likelier = wide && !wg_are_columns_linked(table, at[0], at[1]) &&
                        !wg_is_categorical(wg_column(table, at[i + 1]));
        if (is_serial(table, at[0], at[i], at[i + 1]) || all_alike || likelier)
            wg_add_pair(rivals, at[i], at[i + 1]);
    }
}

static void find_rivals(const wg_table *table, const wg_column_list *candidates, wg_pairs *rivals) {
    const int *at = candidates->items;
    const wg_profile *first = wg_column(table, at[0]);
    const wg_profile *second = wg_column(table, at[1]);
    if (first->kind == WG_IDS && second->kind == WG_IDS) {
        find_rivals_of_ids(table, candidates, rivals);
        return;
    }
    for (int i = 0; i < candidates->count; i++) {
        for (int j = i ? i + 1 : 2; j < candidates->count; j++) {
            const wg_profile *a = wg_column(table, at[i]);
            const wg_profile *b = wg_column(table, at[j]);
            // Beside two columns of names that belong together, others are their properties.
            bool properties = wg_are_linked(first, second) && (a->kind == WG_IDS || i >= 2);
            bool around_relation = i == 0 && j == 2 && a->kind == b->kind &&
                                   second->kind == WG_WORDS && second->distinct == 1 &&
                                   a->distinct > 1 && b->distinct > 1 && a->kind == WG_WORDS;
            if (!properties &&
                (wg_are_linked(a, b) || (around_relation && !wg_are_linked(first, second))))
                wg_add_pair(rivals, at[i], at[j]);
        }
    }
}

// Of three columns of words, none of which shares a name with another.
static bool is_unclear_without_links(const wg_table *table, const wg_column_list *candidates) {
    const wg_profile *first = wg_column(table, candidates->items[0]);
    const wg_profile *second = wg_column(table, candidates->items[1]);
    const wg_profile *third = wg_column(table, candidates->items[2]);
    if (second->kind != WG_WORDS || third->kind != WG_WORDS || wg_are_linked(first, second))
        return false;
    return first->kind != WG_WORDS || !wg_is_categorical(third) ||
           third->distinct > second->distinct || third->distinct > first->distinct;
}

// `source` may say where a row's fact is from. Its few values are then no vertices, and the tails
// are in a column that shares names with the heads, or stands just before them.
bool wg_ends_beside_provenance(wg_table *table) {
    const int source = table->headed.items->from;
    const int target = table->headed.items->to;
    if (table->headed.count != 1 ||
        !wg_field_is_among(wg_heading(table, source), "source sources src origin") ||
        wg_column(table, source)->kind != WG_WORDS || wg_count_shared(table, source, target))
        return false;
    for (int i = 0; i < table->candidates.count; i++) {
        int tail = table->candidates.items[i];
        bool few = !wg_all_differ(wg_column(table, source)) &&
                   wg_column(table, source)->distinct <= wg_column(table, tail)->distinct;
        bool named = wg_rate_ends(wg_heading(table, tail), wg_heading(table, target));
        bool linked = wg_are_columns_linked(table, tail, target);
        bool placed = few && tail + 1 == target && source > target &&
                      wg_column_role(table, tail) != WG_OWN_ID;
        bool plain = source + 1 == target || tail > target;
        if (tail != source && tail != target && (few || source > target) &&
            (plain ? named && linked : named || linked || placed))
            return take(table, tail, target);
    }
    return false;
}

bool wg_ends_by_headings(wg_table *table) {
    wg_pairs headed = table->headed;
    const wg_pair ends = headed.items[0];
    const int *at = table->candidates.items;
    if (headed.count == 0)
        return false;
    if (headed.rating < WG_SURE_ENDS && table->candidates.count > 3 && at[1] < ends.from &&
        at[1] < ends.to && wg_are_columns_linked(table, at[0], at[1]))
        wg_add_pair(&headed, at[0], at[1]);
    // The header may lack a heading for the weights, or one for the index.
    if (table->uniform && table->headings.count + table->shift + 1 == table->width &&
        is_serial(table, 0, ends.from + 1, ends.to + 1))
        wg_add_pair(&headed, ends.from + 1, ends.to + 1);
    return headed.count == 1 ? take(table, ends.from, ends.to)
                             : refuse(table, UNCLEAR, &headed, false);
}

bool wg_ends_by_format(wg_table *table) {
    return table->konect || table->format != WG_FORMAT_EDGES || wg_data_rows(table) == 0;
}

// The pairs that could be the ends instead of the first two candidates.
static wg_pairs rivals_of(const wg_table *table) {
    const int *at = table->candidates.items;
    const int *all = table->usable.items;
    wg_pairs rivals = {0};
    // A column is passed over for its heading or its fractions only if the others belong together.
    for (int i = 0; i < 2 && table->candidates.count > 1; i++) {
        wg_role role = wg_column_role(table, all[i]);
        if (all[i] < at[1] && all[i] != at[0] && role != WG_TIME && role != WG_WEIGHT &&
            wg_column(table, all[i])->kind != WG_DATES &&
            !wg_are_columns_linked(table, at[0], at[1]))
            wg_add_pair(&rivals, all[0], all[1]);
    }
    if (table->candidates.count > 2)
        find_rivals(table, &table->candidates, &rivals);
    return rivals;
}

// Names recur by no chance, as numbers do. Numbers are ends if a relation's name is between them.
bool wg_ends_by_shared_values(wg_table *table) {
    const int *at = table->candidates.items;
    const wg_pairs rivals = rivals_of(table);
    const wg_pair rival = rivals.items[0];
    const wg_profile *second = wg_column(table, at[1]);
    if (rivals.count != 1 || rival.from < at[0] || wg_are_columns_linked(table, at[0], at[1]))
        return false;
    bool alone = wg_column(table, rival.from)->kind == WG_WORDS
                     ? wg_are_columns_linked(table, rival.from, rival.to) &&
                           second->kind != WG_EMPTY &&
                           !(second->kind == WG_IDS && wg_column(table, at[0])->kind == WG_IDS)
                     : rival.from == at[0] && second->kind == WG_WORDS && second->distinct == 1 &&
                           wg_data_rows(table) > 2;
    return alone && take(table, rival.from, rival.to);
}

bool wg_rival_ends(wg_table *table) {
    const int *at = table->candidates.items;
    const wg_profile *first = wg_column(table, at[0]);
    const wg_role role = wg_column_role(table, at[0]);
    const bool several = table->candidates.count > 2;
    wg_pairs rivals = rivals_of(table);
    bool keyed = several && wg_all_differ(first) && wg_data_rows(table) > 1 &&
                 (role == WG_OWN_ID || (role == WG_OTHER_ID && wg_data_rows(table) > 3 &&
                                        !wg_are_columns_linked(table, at[0], at[1])));
    bool numbering = keyed && first->consecutive && role == WG_OWN_ID &&
                     !(wg_could_be_lists(table) && rivals.count > 1);
    if (keyed && !(numbering && rivals.count))
        wg_add_pair(&rivals, at[1], at[2]);
    if (numbering)
        return refuse(table, "the first column seems to number the rows, unless it is an end",
                      &rivals, false);
    if (several && rivals.count == 0 && is_unclear_without_links(table, &table->candidates)) {
        wg_add_pair(&rivals, at[0], at[2]);
        wg_add_pair(&rivals, at[1], at[2]);
    }
    if (rivals.count == 0)
        return false;
    wg_add_pair(&rivals, at[0], at[1]);
    return refuse(table, UNCLEAR, &rivals, true);
}

bool wg_ends_by_position(wg_table *table) {
    const wg_column_list *columns =
        table->candidates.count < 2 ? &table->usable : &table->candidates;
    table->by_position = true;
    const int *at =
        columns->items + (columns->count > 2 && wg_column_role(table, *columns->items) == WG_TIME);
    return columns->count < 2 || take(table, at[0], at[1]);
}

// What follows Neo4j's :START_ID or :END_ID, such as (Movie).
static wg_field id_space_of(wg_field heading) {
    const char *mark = memmem(heading.begin, heading.size, "_ID(", 4);
    return mark ? wg_field_between(mark, heading.begin + heading.size) : wg_field_of("");
}

// Names that are never in both spaces, such as those of people and films, can stay as they are.
bool wg_id_spaces(wg_table *table) {
    wg_reader *reader = table->reader;
    const int from = reader->dialect.from;
    const int to = reader->dialect.to;
    wg_field tails = id_space_of(wg_heading(table, from));
    wg_field heads = id_space_of(wg_heading(table, to));
    if (!tails.size || !heads.size || wg_same_field(tails, heads) || reader->dialect.bipartite)
        return false;
    reader->dialect.bipartite = reader->metadata.bipartite =
        wg_count_shared(table, from, to) ||
        (!table->sample.whole && wg_column(table, from)->kind == WG_IDS &&
         wg_column(table, to)->kind == WG_IDS);
    if (reader->dialect.bipartite || !table->sample.whole)
        wg_add_remark(reader->run, "its ends are in two spaces of ids; %s",
                      reader->dialect.bipartite ? "the vertices are called left:ID and right:ID"
                                                : "if an id can be in both, give --bipartite");
    return true;
}

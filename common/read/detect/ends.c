// Chooses the two columns that hold the ends of the arcs.
#include "common/bits.h"
#include "common/read/detect/table.h"

// Columns further right are found only by their headings.
enum { MOST_CANDIDATES = 24, MOST_PAIRS = 6 };

typedef struct {
    int from, to;
} pair;

typedef struct {
    pair items[MOST_PAIRS];
    int count;
} pairs;

typedef struct {
    int items[MOST_CANDIDATES];
    int count;
} columns;

static void add_pair(pairs *list, int from, int to) {
    for (int i = 0; i < list->count; i++)
        if (list->items[i].from == from && list->items[i].to == to)
            return;
    if (list->count < MOST_PAIRS)
        list->items[list->count++] = (pair){from, to};
}

static wg_status take(wg_table *table, pair ends) {
    table->reader->dialect.from = ends.from;
    table->reader->dialect.to = ends.to;
    return WG_OK;
}

static wg_status refuse(const wg_table *table, const char *cause, const pairs *readings,
                        bool lists) {
    wg_offers offers = {0};
    if (lists && table->any_shape && wg_could_be_lists(table))
        wg_offer(&offers, "--format adjacency%s for a vertex and its neighbours",
                 table->header ? " --header yes" : "");
    for (const pair *ends = readings->items; ends < readings->items + readings->count; ends++)
        wg_offer_ends(&offers, table, ends->from, ends->to);
    return WG_REFUSE_ROW(table, table->first - (table->header != NULL), "%s; give %s", cause,
                         offers.text);
}

static const char UNCLEAR[] = "it is not clear which columns hold the ends of the arcs";

// By number or by heading. A third name that is no heading may be a key in a dictionary.
static wg_status take_given_columns(wg_table *table, const char *list) {
    int given[3] = {WG_NO_COLUMN, WG_NO_COLUMN, WG_NO_COLUMN};
    size_t count = 0;
    wg_splitter names = wg_split_line(list, list + strlen(list), ',');
    for (wg_field name; count < 3 && wg_next_field(&names, &name); count++) {
        uint64_t number;
        int headed = wg_find_heading(&table->headings, name);
        if (wg_parse_id(name, &number) == WG_ID && number >= 1 && number <= WG_MOST_COLUMNS)
            given[count] = (int)number - 1;
        else if (headed != WG_NO_COLUMN)
            given[count] = headed + table->shift;
        else if (count == 2)
            given[count] = wg_find_attribute(table, name);
        if (given[count] == WG_NO_COLUMN)
            return wg_text_fault(&table->reader->text, "--columns: there is no column '%s'",
                                 WG_SHOW(name));
    }
    if (count < 2 || !names.done || given[0] == given[1])
        return wg_text_fault(&table->reader->text,
                             "--columns takes two different columns, and a third for weights");
    table->weight = given[2];
    return take(table, (pair){given[0], given[1]});
}

static bool holds_vertices(const wg_profile *column) {
    return column->kind == WG_IDS || column->kind == WG_WORDS;
}

static bool are_linked(const wg_table *table, int a, int b) {
    return wg_are_linked(wg_column(table, a), wg_column(table, b));
}

// Strictly, a column counts only if its heading and values suit a vertex.
static columns find_candidates(const wg_table *table, bool strictly) {
    enum { ENOUGH_ROWS = 3 };
    columns found = {0};
    for (int column = 0; column < table->width && found.count < MOST_CANDIDATES; column++) {
        const wg_profile *values = &table->columns[column];
        wg_role role = wg_column_role(table, column);
        bool unused =
            values->kind == WG_EMPTY && (found.count == 0 || wg_data_rows(table) >= ENOUGH_ROWS);
        bool numbering = role == WG_ROW_NUMBER && wg_all_differ(values);
        bool suits = (holds_vertices(values) || values->kind == WG_EMPTY) && role <= WG_OTHER_ID;
        if (!unused && !numbering && values->kind != WG_DIRECTIONS && (suits || !strictly))
            found.items[found.count++] = column;
    }
    return found;
}

// All the pairs of headings with the best rating, which this returns.
static int find_headed_pairs(const wg_table *table, pairs *found) {
    int best = 0;
    int end = (int)wg_min((uint64_t)table->headings.filled, WG_MOST_COLUMNS) + table->shift;
    for (int from = 0; from < end; from++) {
        wg_kind kind = wg_column(table, from)->kind;
        bool unfit =
            table->width > 2 && (kind == WG_DATES || (kind == WG_EMPTY && wg_data_rows(table) > 2));
        if (unfit || !wg_may_name_tail(wg_heading(table, from)))
            continue;
        for (int to = 0; to < end; to++) {
            int rating = wg_rate_ends(wg_heading(table, from), wg_heading(table, to));
            found->count = rating > best ? 0 : found->count;
            best = rating > best ? rating : best;
            if (rating && rating == best)
                add_pair(found, from, to);
        }
    }
    return best;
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
        uint64_t own;
        uint64_t tail;
        uint64_t head;
        uint64_t last_tail;
        uint64_t last_head;
        wg_parse_id(wg_cell(&table->sample, row, column), &own);
        wg_parse_id(wg_cell(&table->sample, row, from), &tail);
        wg_parse_id(wg_cell(&table->sample, row, to), &head);
        wg_parse_id(wg_cell(&table->sample, row - 1, from), &last_tail);
        wg_parse_id(wg_cell(&table->sample, row - 1, to), &last_head);
        below &= tail < own;
        loops |= tail == head;
        sorted &= row == table->first || tail > last_tail || head > last_head;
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
static void find_rivals_of_ids(const wg_table *table, const columns *candidates, pairs *rivals) {
    const int *at = candidates->items;
    for (int i = 1; i + 1 < candidates->count; i++) {
        bool ids =
            wg_column(table, at[i])->kind == WG_IDS && wg_column(table, at[i + 1])->kind == WG_IDS;
        bool wide = candidates->count > 3 && ids && wg_data_rows(table) > 2 &&
                    are_linked(table, at[i], at[i + 1]);
        bool all_alike = wide && i == 1 && are_linked(table, at[2], at[3]);
        bool likelier = wide && !are_linked(table, at[0], at[1]) &&
                        !wg_is_categorical(wg_column(table, at[i + 1]));
        if (is_serial(table, at[0], at[i], at[i + 1]) || all_alike || likelier)
            add_pair(rivals, at[i], at[i + 1]);
    }
}

static void find_rivals(const wg_table *table, const columns *candidates, pairs *rivals) {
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
                add_pair(rivals, at[i], at[j]);
        }
    }
}

// Names recur by no chance, as numbers do. Numbers are ends if a relation's name is between them.
static bool is_only_reading(const wg_table *table, pair usual, const pairs *rivals) {
    pair rival = rivals->items[0];
    const wg_profile *second = wg_column(table, usual.to);
    if (rivals->count > 1 || are_linked(table, usual.from, usual.to))
        return false;
    if (wg_column(table, rival.from)->kind == WG_WORDS)
        return are_linked(table, rival.from, rival.to) && second->kind != WG_EMPTY &&
               !(second->kind == WG_IDS && wg_column(table, usual.from)->kind == WG_IDS);
    return rival.from == usual.from && second->kind == WG_WORDS && second->distinct == 1 &&
           wg_data_rows(table) > 2;
}

// Gephi's table of nodes starts so, whatever its rows hold.
static bool has_id_and_label(const wg_table *table, const columns *candidates) {
    if (!wg_field_is(wg_heading(table, 0), "id") || !wg_field_is(wg_heading(table, 1), "label"))
        return false;
    for (int i = 1; i < candidates->count; i++)
        for (int j = i + 1; j < candidates->count; j++)
            if (wg_count_common_values(wg_column(table, candidates->items[i]),
                                       wg_column(table, candidates->items[j])) > 1)
                return false;
    return true;
}

static bool is_table_of_vertices(const wg_table *table, const columns *candidates) {
    int first = candidates->items[0];
    wg_role role = wg_column_role(table, first);
    if (!table->headings.count || candidates->count == 0 || !wg_all_differ(wg_column(table, first)))
        return false;
    for (int i = 0; i < candidates->count; i++)
        for (int j = i + 1; j < candidates->count; j++)
            if (wg_count_common_values(wg_column(table, candidates->items[i]),
                                       wg_column(table, candidates->items[j])) ||
                are_linked(table, candidates->items[i], candidates->items[j]))
                return false;
    if (candidates->count == 1)
        return table->width > 1 && first == find_candidates(table, false).items[0] &&
               (role == WG_OWN_ID || role == WG_OTHER_ID || !are_linked(table, first, first + 1));
    bool other_kind = wg_column(table, candidates->items[1])->kind != wg_column(table, first)->kind;
    return role == WG_OWN_ID &&
           (other_kind || wg_column_role(table, candidates->items[1]) == WG_OWN_ID ||
            wg_data_rows(table) > 3);
}

// Of three columns of words, none of which shares a name with another.
static bool is_unclear_without_links(const wg_table *table, const columns *candidates) {
    const wg_profile *first = wg_column(table, candidates->items[0]);
    const wg_profile *second = wg_column(table, candidates->items[1]);
    const wg_profile *third = wg_column(table, candidates->items[2]);
    if (second->kind != WG_WORDS || third->kind != WG_WORDS || wg_are_linked(first, second))
        return false;
    return first->kind != WG_WORDS || !wg_is_categorical(third) ||
           third->distinct > second->distinct || third->distinct > first->distinct;
}

static wg_status choose_by_values(wg_table *table) {
    columns candidates = find_candidates(table, true);
    columns all = find_candidates(table, false);
    if (has_id_and_label(table, &candidates) || is_table_of_vertices(table, &candidates))
        return WG_REFUSE_ROW(
            table, table->first - (table->header != NULL),
            "this seems a table of vertices, with one in each row and no edges; give the table of "
            "edges, or if this has some, name their columns with --columns");
    if (candidates.count < 2 && all.count == 2 &&
        wg_field_is(wg_heading(table, all.items[1]), "weight"))
        return WG_REFUSE_ROW(table, table->first - (table->header != NULL),
                             "the column '%s' has one end of the arcs, and none has the other",
                             WG_SHOW(wg_heading(table, all.items[0])));
    if (candidates.count < 2)
        return take(table, all.count < 2 ? (pair){0, 1} : (pair){all.items[0], all.items[1]});
    const int *at = candidates.items;
    pair usual = {at[0], at[1]};
    pairs rivals = {0};
    // A column is passed over for its heading or its fractions only if the others belong together.
    for (int i = 0; i < 2 && !are_linked(table, at[0], at[1]); i++) {
        wg_role role = wg_column_role(table, all.items[i]);
        if (all.items[i] < at[1] && all.items[i] != at[0] && role != WG_TIME && role != WG_WEIGHT &&
            wg_column(table, all.items[i])->kind != WG_DATES)
            add_pair(&rivals, all.items[0], all.items[1]);
    }
    const wg_profile *first = wg_column(table, at[0]);
    bool keyed = candidates.count > 2 && wg_all_differ(first) && wg_data_rows(table) > 1 &&
                 (wg_column_role(table, at[0]) == WG_OWN_ID ||
                  (wg_column_role(table, at[0]) == WG_OTHER_ID &&
                   !are_linked(table, at[0], at[1]) && wg_data_rows(table) > 3));
    if (candidates.count > 2)
        find_rivals(table, &candidates, &rivals);
    if (rivals.count && rivals.items[0].from >= at[0] && is_only_reading(table, usual, &rivals))
        return take(table, rivals.items[0]);
    if (keyed && first->consecutive && wg_column_role(table, at[0]) == WG_OWN_ID &&
        !(wg_could_be_lists(table) && rivals.count > 1)) {
        pairs behind = {{{at[1], at[2]}}, 1};
        return refuse(table, "the first column seems to number the rows, unless it is an end",
                      rivals.count ? &rivals : &behind, false);
    }
    if (keyed)
        add_pair(&rivals, at[1], at[2]);
    if (candidates.count > 2 && rivals.count == 0 && is_unclear_without_links(table, &candidates)) {
        add_pair(&rivals, at[0], at[2]);
        add_pair(&rivals, at[1], at[2]);
    }
    if (rivals.count == 0)
        return take(table, usual);
    add_pair(&rivals, usual.from, usual.to);
    return refuse(table, UNCLEAR, &rivals, true);
}

static wg_status choose_by_headings(wg_table *table, pairs *headed, int rating) {
    pair ends = headed->items[0];
    columns candidates = find_candidates(table, true);
    const int *at = candidates.items;
    if (rating < WG_SURE_ENDS && candidates.count > 3 && at[1] < ends.from && at[1] < ends.to &&
        are_linked(table, at[0], at[1]))
        add_pair(headed, at[0], at[1]);
    // The header may lack a heading for the weights, or one for the index.
    if (table->uniform && table->headings.count + table->shift + 1 == table->width &&
        is_serial(table, 0, ends.from + 1, ends.to + 1))
        add_pair(headed, ends.from + 1, ends.to + 1);
    return headed->count == 1 ? take(table, ends) : refuse(table, UNCLEAR, headed, false);
}

// Only numbers are in danger: user 7 and film 7 would be one vertex.
static wg_status check_modes(const wg_table *table) {
    const wg_dialect *dialect = &table->reader->dialect;
    const wg_profile *from = wg_column(table, dialect->from);
    const wg_profile *to = wg_column(table, dialect->to);
    if (dialect->bipartite || from->kind != WG_IDS || to->kind != WG_IDS ||
        (table->sample.whole && !wg_count_common_values(from, to)) ||
        !wg_name_two_modes(wg_heading(table, dialect->from), wg_heading(table, dialect->to)))
        return WG_OK;
    return WG_REFUSE_ROW(
        table, table->first - (table->header != NULL),
        "'%s' and '%s' seem to number different things; give --bipartite, or if an id means "
        "the same vertex in both, name the two with --columns",
        WG_SHOW(wg_heading(table, dialect->from)), WG_SHOW(wg_heading(table, dialect->to)));
}

wg_status wg_choose_ends(wg_table *table) {
    const wg_reader *reader = table->reader;
    if (reader->input->columns)
        return take_given_columns(table, reader->input->columns);
    pairs headed = {0};
    int rating = find_headed_pairs(table, &headed);
    bool fixed =
        table->konect || reader->metadata.format != WG_FORMAT_EDGES || wg_data_rows(table) == 0;
    wg_status status = rating  ? choose_by_headings(table, &headed, rating)
                       : fixed ? WG_OK
                               : choose_by_values(table);
    return status == WG_OK ? check_modes(table) : status;
}

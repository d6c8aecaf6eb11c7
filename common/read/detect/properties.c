// Chooses the columns that say more of an edge: its direction, its weight, and what 0 means there.
#include <stdio.h>

#include "common/random.h"
#include "common/read/detect/rules.h"
#include "common/read/parse/marks.h"
#include "common/read/words/attributes.h"

// In how many rows the column says that the edge is undirected; SIZE_MAX if it is not about that.
static size_t count_undirected(const wg_table *table, int column, wg_direction_question question) {
    const wg_profile *values = &table->columns[column];
    size_t counts[WG_BOTH_WAYS + 1] = {0};
    if (!question && values->kind != WG_DIRECTIONS)
        return SIZE_MAX;
    for (size_t row = table->first; row < table->sample.count; row++)
        counts[wg_direction_of(wg_cell(&table->sample, row, column), question)]++;
    bool answered =
        values->filled && counts[WG_NO_DIRECTION] + values->filled == wg_data_rows(table);
    return answered || counts[WG_BOTH_WAYS] ? counts[WG_BOTH_WAYS] : SIZE_MAX;
}

bool wg_direction_column(wg_table *table) {
    wg_reader *reader = table->reader;
    wg_table_rules *rules = &reader->rules;
    size_t undirected = SIZE_MAX;
    int column = -1;
    while (undirected == SIZE_MAX) {
        if (++column == table->width)
            return false;
        rules->question = wg_question_of(wg_heading(table, column));
        if (column != reader->dialect.from && column != reader->dialect.to &&
            column != table->weight)
            undirected = count_undirected(table, column, rules->question);
    }
    bool mixed = reader->remedies & WG_MIXED_DIRECTIONS;
    rules->direction = column;
    rules->undirected = undirected == table->columns[column].filled && !reader->input->directed &&
                        !reader->input->undirected && !mixed;
    rules->both_arcs = !rules->undirected && wg_needs_both_arcs(&reader->run->options);
    reader->arcs->doubled = rules->both_arcs && (undirected || mixed);
    char where[WG_HEADING_BYTES + 20];
    snprintf(where, sizeof where, "column %s", WG_COLUMN_NAME(table, column));
    if (rules->undirected)
        wg_take_as_undirected(reader, where);
    else if (reader->arcs->doubled)
        wg_add_remark(reader->run, "some edges are undirected, as %s says; each is two arcs",
                      where);
    return true;
}

// Among the keys of a column of dictionaries.
static void choose_key(wg_table *table, bool wanted) {
    wg_reader *reader = table->reader;
    wg_weight_choice choice = {0};
    for (size_t row = table->first; row < table->sample.count; row++) {
        wg_field rest = wg_cell(&table->sample, row, table->weight);
        for (wg_field key, value; wg_next_attribute(&rest, &key, &value);)
            if (wg_is_number(value) || wg_role_of(key) == WG_WEIGHT)
                wg_consider_attribute(&choice, key);
    }
    char ends[32];
    snprintf(ends, sizeof ends, "%d,%d", reader->dialect.from + 1, reader->dialect.to + 1);
    int chosen;
    wg_error doubt;
    if (wg_choose_attribute(&choice, ends, wanted ? reader->run : NULL, &chosen, &doubt) != WG_OK &&
        wanted)
        wg_refuse_row(table, table->first, "%s", doubt.message);
    if (chosen >= 0) {
        snprintf(reader->rules.weight_key, WG_HEADING_BYTES, "%s", choice.names[chosen]);
        wg_name_weights(&reader->metadata, reader->rules.weight_key);
    }
}

// '.', ',' or 0 if a comma there could also group thousands.
static char decimal_mark_of(const wg_table *table) {
    const wg_sample *sample = &table->sample;
    const char usual = sample->delimiter == ';' ? ',' : '.';
    char mark = usual;
    for (size_t row = table->first; row < sample->count; row++) {
        wg_field field = wg_cell(sample, row, table->weight);
        const char *comma = memchr(field.begin, ',', field.size);
        const char *point = memchr(field.begin, '.', field.size);
        if (wg_is_dictionary(field))
            return '.';
        if (!comma == !point)
            continue;
        const char *found = comma ? comma : point;
        bool could_group = field.begin + field.size - found == 4 && *field.begin != '0' &&
                           found - field.begin <= 3;
        if (!could_group)
            return *found;
        mark = (char)(*found == usual ? mark : 0);
    }
    return mark;
}

static bool take_weights(wg_table *table, int column) {
    wg_reader *reader = table->reader;
    wg_dialect *dialect = &reader->dialect;
    bool wanted = dialect->weight != WG_NO_COLUMN;
    table->weight = column;
    dialect->weight = wanted ? column : WG_NO_COLUMN;
    if (column == WG_NO_COLUMN)
        return true;
    wg_kind kind = wg_column(table, column)->kind;
    if (kind == WG_DICTIONARIES && strcmp(reader->rules.weight_key, "weight") == 0)
        choose_key(table, wanted);
    else if (kind == WG_DICTIONARIES)
        wg_name_weights(&reader->metadata, reader->rules.weight_key);
    else if (kind != WG_EMPTY || wg_heading(table, column).size)
        wg_name_column(table, column, reader->metadata.columns.weight);
    if (!reader->input->decimal)
        dialect->decimal_mark = decimal_mark_of(table);
    return true;
}

// The last of those that could be, or WG_NO_COLUMN.
static int likeliest_weights(const wg_table *table) {
    int found[WG_MOST_WEIGHTS];
    int count =
        wg_find_weights(table, table->reader->dialect.from, table->reader->dialect.to, found);
    return count ? found[count - 1] : WG_NO_COLUMN;
}

bool wg_weights_given(wg_table *table) {
    return table->reader->input->columns && take_weights(table, table->weight);
}

bool wg_rival_weights(wg_table *table) {
    const wg_dialect *dialect = &table->reader->dialect;
    int found[WG_MOST_WEIGHTS];
    wg_offers offers = {0};
    for (int i = 0, count = wg_find_weights(table, dialect->from, dialect->to, found); i < count;
         i++)
        wg_offer_columns(&offers, table, dialect->from, dialect->to, found[i]);
    return offers.count > 1 && dialect->weight != WG_NO_COLUMN &&
           WG_REFUSE_TABLE(table, "several columns could be the weights; give %s", offers.text);
}

bool wg_weights_by_heading(wg_table *table) {
    int column = likeliest_weights(table);
    return column != WG_NO_COLUMN &&
           (wg_column_role(table, column) || wg_likely_role(wg_heading(table, column))) &&
           take_weights(table, column);
}

bool wg_weights_by_position(wg_table *table) {
    return likeliest_weights(table) != WG_NO_COLUMN &&
           take_weights(table, likeliest_weights(table));
}

// A later row may still have one.
bool wg_no_weights(wg_table *table) {
    const wg_dialect *dialect = &table->reader->dialect;
    return take_weights(table, wg_find_unheaded_weights(table, dialect->from, dialect->to));
}

// How many rows have a pair of ends that an earlier row has too: in its order, or in either.
static size_t count_repeats(const wg_table *table, bool in_either_order) {
    const wg_dialect *dialect = &table->reader->dialect;
    uint64_t pairs[WG_SAMPLE_ROWS];
    size_t repeats = 0;
    for (size_t row = 0; row < wg_data_rows(table); row++) {
        uint64_t from = wg_hash_cell(wg_cell(&table->sample, table->first + row, dialect->from));
        uint64_t to = wg_hash_cell(wg_cell(&table->sample, table->first + row, dialect->to));
        pairs[row] = wg_mix(from) + wg_mix(to + !in_either_order);
        size_t earlier = 0;
        while (pairs[earlier] != pairs[row])
            earlier++;
        repeats += earlier < row;
    }
    return repeats;
}

// A survey of who knows whom, or a matrix melted into rows, has a row for each pair, tied or not.
static bool lists_every_pair(const wg_table *table) {
    const wg_dialect *dialect = &table->reader->dialect;
    const wg_profile *from = wg_column(table, dialect->from);
    const wg_profile *to = wg_column(table, dialect->to);
    size_t rows = wg_data_rows(table);
    size_t shared = dialect->bipartite ? 0 : wg_count_common_values(from, to);
    size_t vertices = from->distinct + to->distinct - shared;
    size_t loops = 0;
    for (size_t row = table->first; row < table->sample.count; row++)
        loops += wg_same_field(wg_cell(&table->sample, row, dialect->from),
                               wg_cell(&table->sample, row, dialect->to));
    if (shared == 0)
        return from->distinct > 1 && to->distinct > 1 && rows > 4 &&
               rows == from->distinct * to->distinct;
    size_t ordered = vertices * (vertices - 1);
    return wg_is_count_of_pairs(rows, vertices) && (loops == 0 || loops == vertices) &&
           (rows - loops == ordered ||
            (rows - loops == ordered / 2 && count_repeats(table, true) == 0));
}

bool wg_every_pair(wg_table *table) {
    wg_reader *reader = table->reader;
    if (table->weight == WG_NO_COLUMN || wg_column(table, table->weight)->kind == WG_EMPTY ||
        reader->input->zero_weights != WG_ZEROS_AUTO || table->format != WG_FORMAT_EDGES ||
        table->konect || count_repeats(table, false))
        return false;
    if (!reader->dialect.drops_zeros) {
        reader->metadata.may_list_every_pair = !table->sample.whole;
        reader->metadata.has_zero_weight = wg_column(table, table->weight)->zeros > 0;
        if (!reader->metadata.has_zero_weight || !table->sample.whole || !lists_every_pair(table))
            return false;
    }
    reader->dialect.drops_zeros = true;
    reader->dialect.weight = table->weight;
    wg_add_remark(reader->run, "it has a row for every pair of vertices, so 0 there means no edge");
    return true;
}

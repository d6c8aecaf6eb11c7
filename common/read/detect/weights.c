// Chooses a table's column of weights, and what a weight of 0 means there.
#include <stdio.h>

#include "common/random.h"
#include "common/read/detect/attributes.h"
#include "common/read/detect/table.h"
#include "common/read/parse/marks.h"

static bool may_hold_weights(const wg_profile *column) {
    return column->kind == WG_EMPTY || column->kind == WG_DICTIONARIES ||
           (column->kind != WG_DATES && column->kind != WG_DIRECTIONS &&
            (column->numbers || column->kind != WG_WORDS));
}

// Weights could be of this size too, but would not all lie in a few years or be in order.
static bool holds_times(const wg_profile *column) {
    enum { ENOUGH_ROWS = 3 };
    return wg_is_like_times(column) && column->filled >= ENOUGH_ROWS &&
           (column->greatest - column->least < column->least / 4 ||
            (column->ascending && column->filled > 2 * ENOUGH_ROWS));
}

// The column behind the ends, or else one of numbers between them.
static int find_unheaded(const wg_table *table, int from, int to) {
    int first = from < to ? from : to;
    int next = (from < to ? to : from) + 1;
    int between = next - first == 3 ? first + 1 : WG_NO_COLUMN;
    if (between != WG_NO_COLUMN && wg_column(table, next)->kind == WG_EMPTY &&
        wg_column(table, between)->kind != WG_WORDS && wg_column(table, between)->numbers)
        next = between;
    if (first == 1 && wg_column(table, next)->kind == WG_EMPTY &&
        wg_column(table, 0)->kind == WG_DECIMALS && !table->headings.count)
        next = 0;
    const wg_profile *values = wg_column(table, next);
    bool named = values->kind == WG_WORDS && 2 * values->numbers < values->filled;
    return wg_column_role(table, next) == WG_UNKNOWN_ROLE && may_hold_weights(values) &&
                   !holds_times(values) && !named
               ? next
               : WG_NO_COLUMN;
}

int wg_find_weights(const wg_table *table, int from, int to, int found[WG_MOST_WEIGHTS]) {
    int count = 0;
    int end = table->headings.filled + table->shift;
    for (int column = 0; column < end && column < WG_MOST_COLUMNS; column++) {
        if (column == from || column == to)
            continue;
        wg_role role = wg_column_role(table, column);
        if (role == WG_WEIGHT) {
            *found = column;
            return 1;
        }
        // Before the ends it may be anything, unless the table has nothing else.
        bool placed = (column > from && column > to) || end == 3;
        if (role == WG_MEASURE && placed && wg_column(table, column)->numbers &&
            count + 1 < WG_MOST_WEIGHTS)
            found[count++] = column;
    }
    int unheaded = find_unheaded(table, from, to);
    if (unheaded != WG_NO_COLUMN && wg_column(table, unheaded)->kind != WG_EMPTY)
        found[count++] = unheaded;
    return count;
}

int wg_find_attribute(wg_table *table, wg_field name) {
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

// Among the keys of a column of dictionaries.
static wg_status choose_key(wg_table *table, bool wanted) {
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
        return WG_REFUSE_ROW(table, table->first, "%s", doubt.message);
    if (chosen >= 0) {
        snprintf(reader->rules.weight_key, WG_HEADING_BYTES, "%s", choice.names[chosen]);
        wg_name_weights(&reader->metadata, reader->rules.weight_key);
    }
    return WG_OK;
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

static void choose_zeros(wg_table *table) {
    wg_reader *reader = table->reader;
    bool has_zero = wg_column(table, table->weight)->zeros > 0;
    if (reader->input->zero_weights != WG_ZEROS_AUTO || reader->dialect.drops_zeros ||
        reader->metadata.format != WG_FORMAT_EDGES || table->konect || count_repeats(table, false))
        return;
    reader->metadata.may_list_every_pair = !table->sample.whole;
    reader->metadata.has_zero_weight = has_zero;
    reader->dialect.drops_zeros = has_zero && table->sample.whole && lists_every_pair(table);
}

static void remark_on_unused(const wg_table *table) {
    const wg_dialect *dialect = &table->reader->dialect;
    int next = (dialect->from > dialect->to ? dialect->from : dialect->to) + 1;
    char name[WG_HEADING_BYTES];
    wg_name_column(table, next, name);
    if (wg_column(table, next)->kind != WG_EMPTY && next != table->reader->rules.direction)
        wg_add_remark(table->reader->run, "column %s %s, so every edge weighs 1", name,
                      holds_times(wg_column(table, next)) ? "holds times"
                                                          : "is not one of weights");
}

static wg_status find_column(wg_table *table, bool wanted) {
    const wg_dialect *dialect = &table->reader->dialect;
    int found[WG_MOST_WEIGHTS];
    int count = wg_find_weights(table, dialect->from, dialect->to, found);
    table->weight = count ? found[count - 1] : find_unheaded(table, dialect->from, dialect->to);
    if (table->weight == WG_NO_COLUMN && wanted)
        remark_on_unused(table);
    if (count < 2 || !wanted)
        return WG_OK;
    wg_offers offers = {0};
    for (int i = 0; i < count; i++)
        wg_offer_columns(&offers, table, dialect->from, dialect->to, found[i]);
    return WG_REFUSE_ROW(table, table->first - (table->header != NULL),
                         "several columns could be the weights; give %s", offers.text);
}

wg_status wg_choose_weights(wg_table *table) {
    wg_reader *reader = table->reader;
    wg_dialect *dialect = &reader->dialect;
    bool wanted = dialect->weight != WG_NO_COLUMN;
    wg_status status = reader->input->columns ? WG_OK : find_column(table, wanted);
    dialect->weight = WG_NO_COLUMN;
    if (status != WG_OK || table->weight == WG_NO_COLUMN)
        return status;
    wg_kind kind = wg_column(table, table->weight)->kind;
    bool key_given = strcmp(reader->rules.weight_key, "weight") != 0;
    if (kind == WG_DICTIONARIES && !key_given)
        status = choose_key(table, wanted);
    else if (kind == WG_DICTIONARIES)
        wg_name_weights(&reader->metadata, reader->rules.weight_key);
    else if (kind != WG_EMPTY || wg_heading(table, table->weight).size)
        wg_name_column(table, table->weight, reader->metadata.columns.weight);
    if (kind != WG_EMPTY)
        choose_zeros(table);
    if (dialect->drops_zeros && reader->input->zero_weights == WG_ZEROS_AUTO)
        wg_add_remark(reader->run,
                      "it has a row for every pair of vertices, so 0 there means no edge");
    dialect->weight = wanted || dialect->drops_zeros ? table->weight : WG_NO_COLUMN;
    if (!reader->input->decimal)
        dialect->decimal_mark = decimal_mark_of(table);
    return status;
}

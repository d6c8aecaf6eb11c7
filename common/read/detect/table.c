#include "common/read/detect/table.h"

#include <stdarg.h>
#include <stdio.h>

#include "common/read/parse/marks.h"

static void list_candidates(wg_table *table, wg_pair unfit) {
    enum { ENOUGH_ROWS = 3 };
    table->usable.count = table->candidates.count = 0;
    for (int column = 0; column < table->width && table->usable.count < WG_MOST_CANDIDATES;
         column++) {
        const wg_profile *values = &table->columns[column];
        wg_role role = wg_column_role(table, column);
        bool empty = values->kind == WG_EMPTY;
        if ((role == WG_ROW_NUMBER && wg_all_differ(values)) || values->kind == WG_DIRECTIONS ||
            column == unfit.from || column == unfit.to ||
            (empty && (table->usable.count == 0 || wg_data_rows(table) >= ENOUGH_ROWS)))
            continue;
        table->usable.items[table->usable.count++] = column;
        wg_role likely = wg_likely_role(wg_heading(table, column));
        bool ids = values->kind == WG_IDS && likely != WG_MEASURE &&
                   !(likely && wg_is_categorical(values) && values[1].kind == WG_IDS);
        if ((empty || ids || values->kind == WG_WORDS) && role <= WG_OTHER_ID)
            table->candidates.items[table->candidates.count++] = column;
    }
}

// Each row's second number is no less than its first, and the ends can be found elsewhere.
static bool spans_time(const wg_table *table, wg_pair pair, const wg_pairs *others) {
    const wg_profile *from = wg_column(table, pair.from);
    bool ordered = (from->kind == WG_IDS || from->numbers == from->filled) &&
                   wg_may_span_time(wg_heading(table, pair.from), wg_heading(table, pair.to));
    for (size_t row = table->first; ordered && row < table->sample.count; row++)
        ordered =
            !wg_is_id(wg_cell(&table->sample, row, pair.from)) ||
            wg_id_at(&table->sample, row, pair.from) <= wg_id_at(&table->sample, row, pair.to);
    // Names of the same vertices are as many.
    const wg_pair other = others->items[0];
    bool elsewhere = others->count && !wg_is_like_years(wg_column(table, other.from));
    bool preceded = elsewhere && other.to < pair.from &&
                    wg_are_columns_linked(table, other.from, other.to) &&
                    (wg_column(table, other.from)->distinct != from->distinct ||
                     wg_column(table, other.to)->distinct != wg_column(table, pair.to)->distinct);
    for (const int *at = table->candidates.items;
         at + 1 < table->candidates.items + table->candidates.count; at++)
        elsewhere |= (at[1] < pair.from || at[0] > pair.to) &&
                     wg_column(table, at[1])->distinct > 2 &&
                     wg_column(table, at[0])->kind == wg_column(table, at[1])->kind;
    return ordered &&
           (preceded || (elsewhere && (wg_is_like_years(from) || wg_is_like_times(from))));
}

static void find_headed_pairs(wg_table *table) {
    wg_field headings[WG_MOST_COLUMNS];
    int count = table->headings.known + table->shift;
    count = count < WG_MOST_COLUMNS ? count : WG_MOST_COLUMNS;
    for (int column = 0; column < count; column++) {
        wg_kind kind = wg_column(table, column)->kind;
        bool unfit = kind == WG_DATES || (kind == WG_DECIMALS && table->candidates.count >= 2);
        headings[column] = table->width > 2 && unfit ? wg_field_of("") : wg_heading(table, column);
    }
    table->headed = wg_find_ends(headings, count);
    wg_pair best = table->headed.items[0];
    if (table->headed.count == 0)
        return;
    headings[best.from] = headings[best.to] = wg_field_of("");
    wg_pairs others = wg_find_ends(headings, count);
    bool empty = wg_column(table, best.from)->kind == WG_EMPTY && wg_data_rows(table) > 2 &&
                 (others.rating >= WG_SURE_ENDS || best.from + 1 != best.to);
    bool span = spans_time(table, best, &others);
    table->headed = empty || span ? others : table->headed;
    if (span)
        list_candidates(table, best);
}

wg_status wg_profile_table(wg_table *table) {
    const wg_sample *sample = &table->sample;
    table->uniform = true;
    for (size_t row = table->first; row < sample->count; row++) {
        int count = sample->rows[row].count;
        table->uniform &= count == sample->rows[table->first].count && count < WG_MOST_COLUMNS;
        table->width = count > table->width ? count : table->width;
    }
    table->width = table->width < WG_MOST_COLUMNS ? table->width : WG_MOST_COLUMNS;
    table->columns = WG_TAKE(&table->reader->stream->pool, (size_t)table->width + 1, wg_profile);
    if (!table->columns)
        return wg_out_of_memory(&table->reader->run->error);
    for (int column = 0; column < table->width; column++)
        wg_profile_column(sample, table->first, column, &table->columns[column]);
    list_candidates(table, (wg_pair){WG_NO_COLUMN, WG_NO_COLUMN});
    find_headed_pairs(table);
    return WG_OK;
}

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

int wg_find_unheaded_weights(const wg_table *table, int from, int to) {
    int first = from < to ? from : to;
    int next = (from < to ? to : from) + 1;
    const wg_profile *between = wg_column(table, first + 1);
    if (next - first == 3 && wg_column(table, next)->kind == WG_EMPTY &&
        between->kind != WG_WORDS && between->numbers)
        next = first + 1;
    if (first == 1 && wg_column(table, next)->kind == WG_EMPTY &&
        wg_column(table, 0)->kind == WG_DECIMALS && !table->headings.count)
        next = 0;
    const wg_profile *values = wg_column(table, next);
    wg_field heading = wg_heading(table, next);
    wg_role likely = wg_likely_role(heading);
    bool named = values->kind == WG_WORDS && 2 * values->numbers < values->filled;
    bool years = heading.size && !likely && values->filled > 2 && wg_is_like_years(values);
    return wg_column_role(table, next) == WG_UNKNOWN_ROLE && likely != WG_ATTRIBUTE && !named &&
                   values->kind != WG_DATES && values->kind != WG_DIRECTIONS && !years &&
                   !wg_holds_times(values) && !wg_question_of(heading)
               ? next
               : WG_NO_COLUMN;
}

int wg_find_weights(const wg_table *table, int from, int to, int found[WG_MOST_WEIGHTS]) {
    int count = 0;
    int likely = WG_NO_COLUMN;
    int end = table->headings.known + table->shift;
    for (int column = 0; column < end; column++) {
        wg_role role = wg_column_role(table, column);
        if (column == from || column == to)
            continue;
        if (role == WG_WEIGHT) {
            *found = column;
            return 1;
        }
        // Before the ends it may be anything, unless the table has nothing else.
        if (!((column > from && column > to) || end == 3) || !wg_column(table, column)->numbers)
            continue;
        if (role == WG_MEASURE && count + 1 < WG_MOST_WEIGHTS)
            found[count++] = column;
        if (!role && likely == WG_NO_COLUMN && wg_column(table, column)->kind != WG_WORDS &&
            wg_likely_role(wg_heading(table, column)) == WG_MEASURE)
            likely = column;
    }
    int last = count || likely == WG_NO_COLUMN ? wg_find_unheaded_weights(table, from, to) : likely;
    if (last != WG_NO_COLUMN && wg_column(table, last)->kind != WG_EMPTY)
        found[count++] = last;
    return count;
}

uint64_t wg_line_of(const wg_table *table, const char *place) {
    wg_text ahead = table->reader->text;
    wg_text_skip_to(&ahead, place);
    return ahead.lines + 1;
}

const char *wg_name_column(const wg_table *table, int column, char name[WG_HEADING_BYTES]) {
    wg_field heading = wg_heading(table, column);
    if (heading.size && heading.size < WG_HEADING_BYTES)
        name[wg_spell_name(heading, name)] = '\0';
    else
        snprintf(name, WG_HEADING_BYTES, "%d", column + 1);
    return name;
}

bool wg_refuse_row(wg_table *table, size_t row, const char *format, ...) {
    const wg_sample *sample = &table->sample;
    char cause[sizeof(wg_error)];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    table->status = wg_text_fault_at(
        &table->reader->text, row < sample->count ? sample->rows[row].start : sample->text.begin,
        "%s", cause);
    return true;
}

void wg_offer(wg_offers *offers, const char *format, ...) {
    enum { MOST_OFFERS = 5 };
    char offer[sizeof offers->text / MOST_OFFERS - sizeof ", or "];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(offer, sizeof offer, format, arguments);
    va_end(arguments);
    size_t used = strlen(offers->text);
    if (offers->count++ < MOST_OFFERS)
        snprintf(offers->text + used, sizeof offers->text - used, "%s%s", used ? ", or " : "",
                 offer);
}

void wg_offer_lists(wg_offers *offers, const wg_table *table) {
    bool marked = false;
    for (size_t row = table->first; row < table->sample.count; row++)
        for (int column = 1; column < table->width; column++)
            marked |= wg_marks_missing(wg_cell(&table->sample, row, column));
    wg_offer(offers, "--format adjacency%s%s for a vertex and its neighbours",
             table->header ? " --header yes" : "", marked ? " --missing drop" : "");
}

// A column without a heading is shown by its first cell.
static wg_field label_of(const wg_table *table, int column) {
    return table->headings.count ? wg_heading(table, column)
                                 : wg_cell(&table->sample, table->first, column);
}

void wg_offer_columns(wg_offers *offers, const wg_table *table, int from, int to, int weight) {
    if (weight == WG_NO_COLUMN)
        wg_offer(offers, "--columns %d,%d (%s to %s)", from + 1, to + 1,
                 WG_SHOW(label_of(table, from)), WG_SHOW(label_of(table, to)));
    else
        wg_offer(offers, "--columns %d,%d,%d (%s to %s, weighing %s)", from + 1, to + 1, weight + 1,
                 WG_SHOW(label_of(table, from)), WG_SHOW(label_of(table, to)),
                 WG_SHOW(label_of(table, weight)));
}

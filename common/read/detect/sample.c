#include "common/read/detect/sample.h"

#include <string.h>

#include "common/bits.h"

wg_field wg_cell(const wg_sample *sample, size_t row, int column) {
    wg_field field = {"", 0, false};
    if (row >= sample->count)
        return field;
    wg_splitter line = wg_split_line(sample->starts[row], sample->end, sample->delimiter);
    for (int i = 0; i <= column && wg_next_field(&line, &field); i++)
        continue;
    return field;
}

int wg_count_cells(const wg_sample *sample, size_t row) {
    wg_splitter line = wg_split_line(sample->starts[row], sample->end, sample->delimiter);
    int count = 0;
    wg_field field;
    for (int i = 0; i < WG_MOST_COLUMNS && wg_next_field(&line, &field); i++) {
        if (i >= 2 && !field.quoted && wg_starts_comment(field))
            break;
        count = field.size ? i + 1 : count;
    }
    return count;
}

bool wg_cell_is_id(const wg_sample *sample, size_t row, int column) {
    uint64_t id;
    return wg_parse_id(wg_cell(sample, row, column), &id) != WG_NOT_ID;
}

bool wg_cell_is_number(const wg_sample *sample, size_t row, int column) {
    double value;
    wg_field field = wg_cell(sample, row, column);
    return field.size && !memchr(field.begin, 'x', field.size) &&
           (wg_is_digit(field.begin[field.size - 1])) &&
           (wg_parse_number(field, '.', &value) || wg_parse_number(field, ',', &value));
}

// It counts most that most rows have two ids, then that they have two fields, then how many are as
// long as the last.
static uint64_t score(const wg_sample *sample) {
    uint64_t numeric = 0;
    uint64_t split = 0;
    uint64_t even = 0;
    int usual = sample->count ? wg_count_cells(sample, sample->count - 1) : 0;
    for (size_t row = 0; row < sample->count; row++) {
        int cells = wg_count_cells(sample, row);
        numeric += wg_cell_is_id(sample, row, 0) && wg_cell_is_id(sample, row, 1);
        split += cells >= 2;
        even += cells >= 2 && cells == usual;
    }
    // Names may hold spaces and titles do, so blanks must win clearly; other delimiters may miss
    // the title and a few bad lines.
    bool mostly = 2 * split >= sample->count && split > 0;
    return (uint64_t)(2 * numeric >= sample->count) << 32 |
           (uint64_t)(mostly && sample->delimiter != WG_BLANKS) << 24 | (mostly ? even : 0);
}

// Between numbers, tabs are blanks like any other, unless they separate more than two columns, one
// of which could be empty, and no row has spaces in their place.
static bool needs_strict_tabs(const wg_sample *sample) {
    wg_sample loose = *sample;
    loose.delimiter = WG_BLANKS;
    for (size_t row = 0; row < sample->count; row++) {
        wg_field second = wg_cell(sample, row, 1);
        bool spaced = memchr(second.begin, ' ', second.size) ||
                      (second.size == 0 && wg_count_cells(sample, row) < 2);
        if (spaced && wg_cell_is_id(&loose, row, 0) && wg_cell_is_id(&loose, row, 1))
            return false;
    }
    size_t last = sample->count - 1;
    return wg_count_cells(sample, last) > 2
               ? wg_cell(sample, last, 1).size > 0
               : !wg_cell_is_id(sample, last, 0) || !wg_cell_is_id(sample, last, 1) ||
                     !wg_cell_is_id(sample, 0, 0);
}

static void choose_delimiter(wg_sample *sample) {
    char best = WG_BLANKS;
    uint64_t best_score = 0;
    for (const char *candidate = "\t;,| "; *candidate && sample->count; candidate++) {
        sample->delimiter = *candidate;
        uint64_t points = *candidate == '\t' && !needs_strict_tabs(sample) ? 0 : score(sample);
        if (points > best_score) {
            best = *candidate;
            best_score = points;
        }
    }
    sample->delimiter = best;
}

void wg_take_sample(const wg_text *text, char delimiter, wg_sample *sample) {
    *sample = (wg_sample){.end = text->window.begin +
                                 wg_min(wg_span_size(text->window), 2 * WG_SAMPLE_BYTES),
                          .delimiter = delimiter};
    const char *limit = text->window.begin + wg_min(wg_span_size(text->window), WG_SAMPLE_BYTES);
    for (const char *at = text->window.begin; at < limit && sample->count < WG_SAMPLE_ROWS;
         at = wg_next_line(at, sample->end))
        if (!wg_is_void_line(at, sample->end))
            sample->starts[sample->count++] = at;
    if (!delimiter)
        choose_delimiter(sample);
}

bool wg_is_ragged(const wg_sample *sample) {
    uint64_t lengths = 0;
    for (size_t row = 0; row < sample->count; row++) {
        int cells = wg_count_cells(sample, row);
        if (!wg_cell_is_id(sample, row, 0) || !wg_cell_is_id(sample, row, cells - 1))
            return false;
        lengths |= UINT64_C(1) << wg_min((uint64_t)cells, 63);
    }
    // Pairs with an optional weight and one broken line have lengths 1 to 3.
    return __builtin_popcountll(lengths) >= 3 && lengths >> 4;
}

wg_id_style wg_id_style_of(const wg_sample *sample, size_t row, int first, int last) {
    size_t numbers = 0;
    size_t words = 0;
    bool leads_with_numbers = false;
    bool long_ids = false;
    for (size_t at = row; at < sample->count; at++) {
        for (int column = first; column <= last; column += last > first ? last - first : 1) {
            uint64_t id;
            wg_field field = wg_cell(sample, at, column);
            field.size -= first == last && field.size && field.begin[field.size - 1] == ':';
            wg_id_kind kind = wg_parse_id(field, &id);
            bool number = kind != WG_NOT_ID || wg_cell_is_number(sample, at, column);
            numbers += number;
            words += !number && field.size > 0;
            long_ids |= kind == WG_LONG_ID;
        }
        leads_with_numbers |= at == row && words == 0;
    }
    // A word among numbers is more likely a fault than a name, and is reported as one.
    if (!leads_with_numbers && 3 * words > numbers)
        return WG_NAMES;
    return long_ids ? WG_DIGITS : WG_NUMERIC;
}

char wg_decimal_mark_of(const wg_sample *sample, size_t row, int column) {
    char mark = sample->delimiter == ';' ? ',' : '.';
    bool settled = false;
    for (; row < sample->count && !settled; row++) {
        wg_field field = wg_cell(sample, row, column);
        const char *comma = memchr(field.begin, ',', field.size);
        const char *point = memchr(field.begin, '.', field.size);
        if (!comma == !point)
            continue;
        const char *found = comma ? comma : point;
        bool could_group = field.begin + field.size - found == 4 && *field.begin != '0' &&
                           found - field.begin <= 3;
        settled = !could_group;
        if (settled)
            mark = *found;
        else if (*found != (sample->delimiter == ';' ? ',' : '.'))
            mark = 0;
    }
    return mark;
}

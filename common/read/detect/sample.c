#include "common/read/detect/sample.h"

#include "common/bits.h"
#include "common/read/words/direction.h"

// A delimiter that cuts through a quote or a dictionary is not the file's.
static bool is_torn(const wg_row *row) {
    for (int column = 0; column < row->known; column++) {
        wg_field cell = row->cells[column];
        const char *brace = cell.size > 1 ? memchr(cell.begin + 1, '{', cell.size - 1) : NULL;
        const char *quote = memmem(cell.begin, cell.size, " \"", 2);
        if (!cell.quoted && quote &&
            !memchr(quote + 2, '"', (size_t)(cell.begin + cell.size - quote - 2)))
            return true;
        if (!cell.quoted && cell.size &&
            (*cell.begin == '"' ||
             (brace && brace + 1 < cell.begin + cell.size && wg_opens_dictionary(brace))))
            return true;
    }
    return false;
}

// "ann bob 0,5"
static bool is_cut_at_decimal_comma(const wg_row *row) {
    wg_field first = row->cells[0];
    if (row->count != 2 || first.quoted || !wg_is_id(row->cells[1]) ||
        row->cells[1].begin != first.begin + first.size + 1)
        return false;
    wg_splitter words = wg_split_line(first.begin, first.begin + first.size, WG_BLANKS);
    wg_field last = {0};
    int count = 0;
    for (wg_field word; wg_next_field(&words, &word); count++)
        last = word;
    return count >= 3 && wg_is_id(last);
}

// It counts most that most rows have two ids, then that they have two fields, then how many are as
// long as the last.
static uint64_t score(const wg_sample *sample) {
    uint64_t numeric = 0;
    uint64_t split = 0;
    uint64_t even = 0;
    int usual = sample->rows[sample->count - 1].filled;
    for (const wg_row *row = sample->rows; row < sample->rows + sample->count; row++) {
        bool cut = row->filled >= 2 && !is_torn(row) &&
                   !(sample->delimiter == ',' && is_cut_at_decimal_comma(row));
        numeric += wg_is_id(wg_cell_of(row, 0)) && wg_is_id(wg_cell_of(row, 1));
        split += cut;
        even += cut && row->filled == usual;
    }
    // Names may hold spaces and titles do, so blanks must win clearly; other delimiters may miss
    // the title and a few bad lines. Names hold colons more often than those separate them.
    bool mostly = 2 * split >= sample->count && split > 0;
    bool numbers = 2 * numeric >= sample->count;
    if ((sample->delimiter == ':' && !numbers) ||
        (sample->delimiter == WG_DOUBLE_COLON && !numbers &&
         wg_count_plain_fields(sample->rows[sample->count - 1].start, sample->text.end, WG_BLANKS) >
             1))
        return 0;
    return (uint64_t)numbers << 32 | (uint64_t)(mostly && sample->delimiter != WG_BLANKS) << 24 |
           (mostly ? even : 0);
}

static bool starts_with_two_ids(const char *line, const char *end) {
    wg_splitter words = wg_split_line(line, end, WG_BLANKS);
    wg_field from;
    wg_field to;
    return wg_next_field(&words, &from) && wg_next_field(&words, &to) && wg_is_id(from) &&
           wg_is_id(to);
}

// Between numbers, tabs are blanks like any other, unless they separate more than two columns, one
// of which could be empty, and no row has spaces in their place.
static bool needs_strict_tabs(const wg_sample *sample) {
    for (const wg_row *row = sample->rows; row < sample->rows + sample->count; row++) {
        wg_field second = wg_cell_of(row, 1);
        bool spaced =
            memchr(second.begin, ' ', second.size) || (second.size == 0 && row->filled < 2);
        if (spaced && starts_with_two_ids(row->start, sample->text.end))
            return false;
    }
    const wg_row *last = &sample->rows[sample->count - 1];
    return last->filled > 2
               ? wg_cell_of(last, 1).size > 0 ||
                     !starts_with_two_ids(last->start, sample->text.end) || last->filled > 3
               : !wg_is_id(wg_cell_of(last, 0)) || !wg_is_id(wg_cell_of(last, 1)) ||
                     !wg_is_id(wg_cell(sample, 0, 0));
}

static size_t count_cells(const wg_sample *sample) {
    size_t cells = 0;
    for (size_t row = 0; row < sample->count; row++)
        cells += (size_t)sample->rows[row].count;
    return cells;
}

static size_t count_even_rows(const wg_sample *sample) {
    size_t most = 0;
    for (size_t row = 0; row < sample->count; row++) {
        size_t alike = 0;
        for (size_t other = row; other < sample->count; other++)
            alike += sample->rows[other].count == sample->rows[row].count;
        most = sample->rows[row].count >= 2 && alike > most ? alike : most;
    }
    return most;
}

// "ann->bob" and "New York -> Boston" are split at the arrow; in "ann -> bob 3" it is a column.
static bool is_split_by_arrows(const wg_sample *sample) {
    bool own_column = true;
    for (const wg_row *row = sample->rows; row < sample->rows + sample->count; row++) {
        size_t size = (size_t)(wg_next_line(row->start, sample->text.end) - row->start);
        if (!memmem(row->start, size, "->", 2))
            return false;
        wg_field more = wg_cell_of(row, 3);
        own_column &= wg_direction_of(wg_cell_of(row, 1), WG_ASKS_NOTHING) && row->count >= 3 &&
                      (!more.size || wg_is_number(more) || wg_is_dictionary(more));
    }
    return !own_column;
}

static char choose_delimiter(wg_sample *sample, uint8_t syntax) {
    static const char candidates[] = {'\t', ';', ',', '|', WG_DOUBLE_COLON, WG_BLANKS, ':'};
    const char *body = sample->rows->start;
    char best = WG_BLANKS;
    uint64_t best_score = 0;
    for (const char *mark = candidates; mark < candidates + sizeof candidates; mark++) {
        if (*mark != WG_BLANKS && !memchr(body, *mark == WG_DOUBLE_COLON ? ':' : *mark,
                                          (size_t)(sample->text.end - body)))
            continue;
        wg_split_sample(sample, *mark, syntax);
        uint64_t points = *mark == '\t' && !needs_strict_tabs(sample) ? 0 : score(sample);
        if (points > best_score) {
            best = *mark;
            best_score = points;
        }
    }
    wg_split_sample(sample, WG_BLANKS, syntax);
    return (char)(best == WG_BLANKS && is_split_by_arrows(sample) ? WG_ARROW : best);
}

static uint8_t possible_brackets(const wg_sample *sample) {
    size_t enclosed = 0;
    for (const wg_row *row = sample->rows; row < sample->rows + sample->count; row++)
        enclosed +=
            wg_split_row(row->start, sample->text.end, ',', WG_BRACKETED_ROWS).at != row->start;
    if (2 * enclosed > sample->count)
        return WG_BRACKETED_ROWS;
    size_t size = (size_t)(sample->text.end - sample->rows->start);
    return memchr(sample->rows->start, '(', size) || memchr(sample->rows->start, '[', size)
               ? WG_BRACKETED_FIELDS
               : 0;
}

// A no-break space separates as a space does, unless the rows are more regular if it does not.
static bool has_spaced_names(wg_sample *sample) {
    uint8_t syntax = sample->syntax;
    size_t cells = count_cells(sample);
    wg_split_sample(sample, WG_BLANKS, syntax | WG_SPACED_NAMES);
    if (count_cells(sample) == cells)
        return false;
    size_t joined = count_even_rows(sample);
    wg_split_sample(sample, WG_BLANKS, syntax);
    size_t apart = count_even_rows(sample);
    return joined > apart ||
           (joined == apart && !wg_is_number(wg_cell(sample, sample->count - 1, 2)));
}

static void choose_syntax(wg_sample *sample, char delimiter) {
    sample->delimiter = (char)(delimiter ? delimiter : WG_BLANKS);
    if (sample->count == 0)
        return;
    uint8_t syntax = possible_brackets(sample);
    if (!delimiter)
        delimiter = choose_delimiter(sample, syntax);
    // The scanners know no brackets, so those count only where they change the cells.
    if (syntax == WG_BRACKETED_FIELDS) {
        wg_split_sample(sample, delimiter, syntax);
        size_t cells = count_cells(sample);
        wg_split_sample(sample, delimiter, 0);
        syntax = count_cells(sample) == cells ? 0 : syntax;
    }
    wg_split_sample(sample, delimiter, syntax);
    if (delimiter == WG_BLANKS)
        wg_split_sample(sample, delimiter,
                        has_spaced_names(sample) ? syntax | WG_SPACED_NAMES : syntax);
}

static bool is_row(const char *line, const char *end, bool hashtags) {
    return (hashtags && wg_is_hashtag(line, end)) || !wg_is_void_line(line, end);
}

wg_status wg_take_sample(const wg_text *text, char delimiter, bool hashtags, wg_sample *sample) {
    const char *at = text->window.begin;
    const char *end = text->window.end;
    const char *limit = at + wg_min(wg_span_size(text->window), WG_SAMPLE_BYTES);
    *sample = (wg_sample){.text = {at, at}};
    while (at < limit) {
        bool row = is_row(at, end, hashtags);
        if (row && sample->count == WG_SAMPLE_ROWS)
            break;
        if (row && sample->count == 0)
            limit = at + wg_min((size_t)(end - at), WG_SAMPLE_BYTES);
        if (row)
            sample->rows[sample->count++].start = at;
        // A very long line is cut.
        const char *stop = at + wg_min((size_t)(end - at), WG_SAMPLE_BYTES);
        at = wg_next_line(at, stop);
    }
    sample->text.end = at;
    sample->whole = at == end && text->finished;
    sample->cells =
        WG_TAKE(&text->stream->pool,
                wg_min(wg_span_size(sample->text) + 1, sample->count * WG_MOST_COLUMNS), wg_field);
    if (!sample->cells)
        return wg_out_of_memory(text->stream->error);
    choose_syntax(sample, delimiter);
    return WG_OK;
}

#include "common/read/detect/sample.h"

#include "common/bits.h"

wg_row wg_split_like(const wg_sample *sample, const char *line, wg_field cells[WG_MOST_COLUMNS]) {
    wg_row row = {line, cells};
    wg_splitter splitter = wg_split_row(line, sample->text.end, sample->delimiter, sample->syntax);
    for (wg_field field; wg_next_field(&splitter, &field);) {
        if (row.count >= 2 && sample->delimiter == WG_BLANKS && !field.quoted &&
            wg_starts_comment(field))
            break;
        if (row.count < WG_MOST_COLUMNS)
            cells[row.count] = field;
        row.count++;
        row.filled = field.size ? row.count : row.filled;
    }
    return row;
}

void wg_split_sample(wg_sample *sample, char delimiter, uint8_t syntax) {
    sample->delimiter = delimiter;
    sample->syntax = syntax;
    wg_field *cells = sample->cells;
    for (wg_row *row = sample->rows; row < sample->rows + sample->count; row++) {
        *row = wg_split_like(sample, row->start, cells);
        cells += wg_min((size_t)row->count, WG_MOST_COLUMNS);
    }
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
    wg_choose_syntax(sample, delimiter);
    return WG_OK;
}

bool wg_is_row_of_ids(const wg_row *row) {
    for (int column = 0; column < row->filled && column < WG_MOST_COLUMNS; column++)
        if (row->cells[column].size && !wg_is_id(row->cells[column]))
            return false;
    return true;
}

bool wg_sample_has(const wg_sample *sample, size_t first, size_t end, wg_field word) {
    for (const wg_row *row = sample->rows + first; word.size && row < sample->rows + end; row++)
        for (int column = 0; column < row->filled && column < WG_MOST_COLUMNS; column++)
            if (wg_same_field(row->cells[column], word))
                return true;
    return false;
}

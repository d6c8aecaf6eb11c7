#include "common/read/formats/lines/header.h"

#include <inttypes.h>

wg_words wg_words_of(wg_span text) {
    wg_words found = {0};
    wg_splitter line = wg_split_line(text.begin, text.end, WG_BLANKS);
    for (wg_field word; wg_next_field(&line, &word); found.count++)
        if (found.count < WG_MOST_WORDS)
            found.items[found.count] = word;
    return found;
}

bool wg_at_void_line(wg_span text) {
    return text.begin < text.end && wg_is_void_line(text.begin, text.end);
}

wg_status wg_skip_void_lines(wg_text *text) {
    wg_status status = WG_OK;
    while (status == WG_OK && wg_at_void_line(text->window))
        status = wg_text_skip_line(text);
    return status;
}

bool wg_parse_counts(const wg_field *fields, size_t count, uint64_t *values) {
    for (size_t i = 0; i < count; i++) {
        wg_id_kind kind = wg_parse_id(fields[i], &values[i]);
        if (kind == WG_NOT_ID)
            return false;
        values[i] = kind == WG_LONG_ID ? UINT64_MAX : values[i];
    }
    return true;
}

wg_status wg_take_counts(wg_reader *reader, uint64_t vertices, uint64_t arcs) {
    wg_text *text = &reader->text;
    wg_metadata *metadata = &reader->metadata;
    if (vertices >= WG_MAX_VERTICES)
        return wg_text_fault(text, "the header declares %" PRIu64 " vertices; the limit is %d",
                             vertices, WG_MAX_VERTICES - 1);
    reader->dialect.declared = true;
    reader->dialect.last_id = vertices;
    if (!reader->dialect.bipartite) {
        metadata->first_id = 1;
        metadata->end_id = vertices + 1;
    }
    metadata->line = text->lines + 1;
    metadata->has_count = true;
    metadata->arc_count = arcs;
    return wg_text_skip_line(text);
}

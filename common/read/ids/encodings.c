#include "common/read/ids/encodings.h"

#include <inttypes.h>

#include "common/read/parse/fields.h"
#include "common/utf8.h"

static bool is_ascii(const char *text, size_t size) {
    unsigned char all = 0;
    for (size_t i = 0; i < size; i++)
        all |= (unsigned char)text[i];
    return all < 0x80;
}

// No code page spells a word so: one letter of Latin-1 in UTF-8, between two of ASCII.
static bool has_accent_in_word(const char *name) {
    for (const char *at = name + 1; at[0] && at[1]; at++)
        if (*at == '\xc3' && wg_is_letter(at[-1]) && wg_is_letter(at[2]))
            return true;
    return false;
}

void wg_tally_encodings(const wg_arcs *named, wg_tally *tally) {
    const wg_names names = named->names;
    if (is_ascii(names.text, names.starts[named->id_limit]))
        return;
    for (uint32_t end = 0; end < named->id_limit; end++) {
        const char *name = wg_name_of(names, end);
        size_t size = names.starts[end + 1] - names.starts[end] - 1;
        if (is_ascii(name, size))
            continue;
        bool utf8 = wg_is_utf8(name, size);
        tally->utf8_names += utf8;
        tally->accented_names += utf8 && has_accent_in_word(name);
        tally->code_page_names += !utf8;
    }
}

// Leaves the text at the first line that is not UTF-8.
static bool find_other_encoding(wg_text *text) {
    while (wg_span_size(text->window)) {
        const char *line = text->window.begin;
        if (!wg_is_utf8(line, (size_t)(wg_next_line(line, text->window.end) - line)))
            return true;
        if (wg_text_skip_line(text) != WG_OK)
            break;
    }
    return false;
}

static uint64_t line_in_other_encoding(const char *path, const char *member) {
    wg_error ignored;
    wg_stream stream;
    wg_text text = {0};
    bool found = wg_stream_open(&stream, path, member, false, &ignored) == WG_OK &&
                 wg_stream_as_text(&stream) == WG_OK &&
                 wg_text_open(&text, &stream, true, SIZE_MAX) == WG_OK &&
                 find_other_encoding(&text);
    wg_text_close(&text);
    wg_stream_close(&stream);
    return found ? text.lines + 1 : 0;
}

// In a code page of two bytes to a character, a few short names in a hundred pass for UTF-8.
wg_status wg_check_encodings(const wg_findings *found, wg_run *run) {
    enum { CHANCE = 4 };
    const wg_tally *tally = found->tally;
    if (!tally->code_page_names ||
        (!tally->accented_names && CHANCE * tally->utf8_names < tally->code_page_names))
        return WG_OK;
    uint64_t line =
        found->path ? line_in_other_encoding(found->path, run->options.input.member) : 0;
    return wg_fail(&run->error, WG_BAD_INPUT,
                   "%s%s%.0" PRIu64 ": some names are in UTF-8 and others are not, so one name "
                   "could become two vertices; save all of the file in one encoding",
                   found->label, line ? ":" : "", line);
}

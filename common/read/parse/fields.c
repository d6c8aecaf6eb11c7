#include "common/read/parse/fields.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

// The bytes of a blank at `at`, or 0. Besides spaces and tabs these are what copying from web pages
// and joining files leave behind: the no-break space and the byte-order mark.
static inline size_t blank_at(const char *at, const char *end, char delimiter) {
    if ((unsigned char)*at < 0xc2)
        return *at == ' ' || (*at == '\t' && delimiter != '\t');
    if (end - at >= 2 && memcmp(at, "\xc2\xa0", 2) == 0)
        return 2;
    return end - at >= 3 && memcmp(at, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
}

static inline const char *skip_blanks(const char *at, const char *end, char delimiter) {
    for (size_t size; at < end && (size = blank_at(at, end, delimiter));)
        at += size;
    return at;
}

static inline const char *find_delimiter(const char *at, const char *end, char delimiter) {
    int other = delimiter == WG_BLANKS ? '\t' : delimiter;
    while (at < end && *at != delimiter &&
           ((unsigned char)*at > '\r' || (*at != other && !wg_ends_line(*at))))
        at++;
    return at;
}

static inline wg_field trimmed(const char *begin, const char *end) {
    for (;;) {
        if (end > begin && wg_is_blank(end[-1]))
            end--;
        else if (end - begin >= 2 && end[-1] == '\xa0' && end[-2] == '\xc2')
            end -= 2;
        else
            return (wg_field){begin, (size_t)(end - begin), false};
    }
}

// Takes a field in quotes, and returns where it ends. NULL if more follows the closing quote, as in
// "a"b, which is then a field as it stands.
static const char *take_quoted(wg_splitter *line, const char *open, wg_field *field) {
    const char *at = open + 1;
    for (; at < line->end && !wg_ends_line(*at); at += 1 + (*at == '"'))
        if (*at == '"' && (at + 1 == line->end || at[1] != '"'))
            break;
    if (at == line->end || *at != '"') {
        line->unclosed = true;
        *field = (wg_field){open, (size_t)(at - open), false};
        return at;
    }
    *field = trimmed(skip_blanks(open + 1, at, WG_BLANKS), at);
    field->quoted = true;
    at = line->delimiter == WG_BLANKS ? at + 1 : skip_blanks(at + 1, line->end, line->delimiter);
    return find_delimiter(at, line->end, line->delimiter) == at ? at : NULL;
}

bool wg_next_field(wg_splitter *line, wg_field *field) {
    const char *end = line->end;
    const char *begin = skip_blanks(line->at, end, line->delimiter);
    *field = (wg_field){begin, 0, false};
    if (line->done || (line->delimiter == WG_BLANKS && (begin == end || wg_ends_line(*begin)))) {
        line->done = true;
        return false;
    }
    const char *at = begin < end && *begin == '"' ? take_quoted(line, begin, field) : NULL;
    if (!at) {
        at = find_delimiter(begin, end, line->delimiter);
        *field = trimmed(begin, at);
    }
    line->done = at == end || wg_ends_line(*at);
    line->at = at + !line->done;
    return true;
}

bool wg_is_comment(const char *at, const char *end) {
    static const char *const errors[] = {"#DIV/0!", "#N/A",  "#NAME?", "#NULL!",
                                         "#NUM!",   "#REF!", "#VALUE!"};
    if (at == end || (*at != '#' && *at != '%'))
        return false;
    for (size_t i = 0; i < sizeof errors / sizeof *errors; i++)
        if ((size_t)(end - at) >= strlen(errors[i]) &&
            memcmp(at, errors[i], strlen(errors[i])) == 0)
            return false;
    return true;
}

bool wg_is_void_line(const char *line, const char *end) {
    const char *at = skip_blanks(line, end, WG_BLANKS);
    if (wg_is_comment(at, end))
        return true;
    // 0x1a ends a file from DOS.
    while (at < end && (*at == ',' || *at == ';' || *at == '|' || *at == '"' || *at == '\x1a'))
        at = skip_blanks(at + 1, end, WG_BLANKS);
    return at == end || wg_ends_line(*at);
}

bool wg_field_is(wg_field field, const char *word) {
    return field.size == strlen(word) && strncasecmp(field.begin, word, field.size) == 0;
}

bool wg_labels_sums(wg_field field) {
    static const char *const labels[] = {"total", "totals", "subtotal", "grand total", "sum"};
    field.size -= field.size && field.begin[field.size - 1] == ':';
    for (size_t i = 0; i < sizeof labels / sizeof *labels; i++)
        if (wg_field_is(field, labels[i]))
            return true;
    return false;
}

const char *wg_show_field(wg_field field, char shown[WG_SHOWN_FIELD]) {
    enum { MOST_BYTES = 32 };
    _Static_assert(4 * MOST_BYTES + 4 <= WG_SHOWN_FIELD, "must fit with every byte escaped");
    char *at = shown;
    for (size_t i = 0; i < field.size && i < MOST_BYTES; i++) {
        unsigned char c = (unsigned char)field.begin[i];
        at += snprintf(at, 5, c >= ' ' && c != 0x7f ? "%c" : "\\x%02x", c);
    }
    snprintf(at, 4, "%s", field.size > MOST_BYTES ? "..." : "");
    return shown;
}

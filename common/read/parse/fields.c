#include "common/read/parse/fields.h"

#include <stdio.h>
#include <strings.h>

static const char *const LONG_DELIMITERS[] = {[WG_DOUBLE_COLON] = "::", [WG_ARROW] = "->"};

size_t wg_odd_space_at(const char *at, const char *end) {
    if (end - at >= 2 && at[0] == '\xc2' && at[1] == '\xa0')
        return 2;
    // U+2000 to U+200A, and the narrow no-break space.
    return end - at >= 3 && at[0] == '\xe2' && at[1] == '\x80' &&
                   ((unsigned char)(at[2] - '\x80') <= 0x0a || at[2] == '\xaf')
               ? 3
               : 0;
}

// What copying from web pages and joining files leave behind: the zero-width space, the marks of
// writing direction and the byte-order mark.
static bool is_invisible(const char *at) {
    return memcmp(at, "\xef\xbb\xbf", 3) == 0 ||
           (memcmp(at, "\xe2\x80", 2) == 0 &&
            (at[2] == '\x8b' || at[2] == '\x8e' || at[2] == '\x8f'));
}

// The bytes of a blank at `at`, or 0.
static inline size_t blank_at(const char *at, const char *end, char delimiter) {
    if ((unsigned char)*at < 0xc2)
        return *at == ' ' || (*at == '\t' && delimiter != '\t');
    return end - at >= 3 && is_invisible(at) ? 3 : wg_odd_space_at(at, end);
}

static inline const char *skip_blanks(const char *at, const char *end, char delimiter) {
    for (size_t size; at < end && (size = blank_at(at, end, delimiter));)
        at += size;
    return at;
}

// The bytes of the delimiter at `at`, or 0.
static inline size_t delimiter_at(const wg_splitter *line, const char *at) {
    if (line->delimiter == WG_BLANKS)
        return wg_is_blank(*at) ? 1
               : (unsigned char)*at < 0xc2 || line->syntax & WG_SPACED_NAMES
                   ? 0
                   : wg_odd_space_at(at, line->end);
    if (line->delimiter == WG_DOUBLE_COLON || line->delimiter == WG_ARROW)
        return line->end - at >= 2 && memcmp(at, LONG_DELIMITERS[(int)line->delimiter], 2) == 0 ? 2
                                                                                                : 0;
    return *at == line->delimiter;
}

static inline const char *find_delimiter(const wg_splitter *line, const char *at) {
    while (at < line->end && !wg_ends_line(*at) && !delimiter_at(line, at))
        at++;
    return at;
}

// `delimiter` is a tab where tabs are to stay.
static inline wg_field trimmed(const char *begin, const char *end, char delimiter) {
    for (size_t size = 1; size <= 3 && (size_t)(end - begin) >= size;) {
        if (blank_at(end - size, end, delimiter) == size) {
            end -= size;
            size = 1;
        } else {
            size = (unsigned char)end[-1] < 0x80 ? 4 : size + 1;
        }
    }
    return wg_field_between(begin, end);
}

// Takes a field in quotes, and returns where it ends. NULL if more follows the closing quote, as in
// "a"b, which is then a field as it stands.
static const char *take_quoted(wg_splitter *line, const char *open, wg_field *field) {
    const char quote = *open;
    const char *at = open + 1;
    for (; at < line->end && !wg_ends_line(*at); at += 1 + (*at == quote))
        if (*at == quote && (at + 1 == line->end || at[1] != quote))
            break;
    if (at == line->end || *at != quote) {
        line->unclosed = true;
        *field = wg_field_between(open, at);
        return at;
    }
    *field = trimmed(skip_blanks(open + 1, at, '\t'), at, '\t');
    field->quoted = true;
    at = line->delimiter == WG_BLANKS ? at + 1 : skip_blanks(at + 1, line->end, line->delimiter);
    return find_delimiter(line, at) == at ? at : NULL;
}

static bool opens_bracket(char c) {
    return c == '(' || c == '[' || c == '{';
}

// Behind the bracket that closes the one at `open`; `open` itself if none does on this line.
static const char *skip_brackets(const char *open, const char *end) {
    size_t depth = 0;
    for (const char *at = open; at < end && !wg_ends_line(*at); at++) {
        depth += opens_bracket(*at);
        if ((*at == ')' || *at == ']' || *at == '}') && --depth == 0)
            return at + 1;
    }
    return open;
}

wg_splitter wg_split_row(const char *line, const char *end, char delimiter, uint8_t syntax) {
    wg_splitter row = {.at = line, .end = end, .delimiter = delimiter, .syntax = syntax};
    const char *open = syntax & WG_BRACKETED_ROWS ? skip_blanks(line, end, WG_BLANKS) : end;
    const char *close = open < end && opens_bracket(*open) ? skip_brackets(open, end) : open;
    if (close == open)
        return row;
    const char *rest = skip_blanks(close + (close < end && *close == ','), end, WG_BLANKS);
    if (rest == end || wg_ends_line(*rest)) {
        row.at = open + 1;
        row.end = close - 1;
    }
    return row;
}

bool wg_next_field(wg_splitter *line, wg_field *field) {
    const char *end = line->end;
    const char *begin = skip_blanks(line->at, end, line->delimiter);
    *field = (wg_field){begin, 0, false};
    if (line->done || (line->delimiter == WG_BLANKS && (begin == end || wg_ends_line(*begin)))) {
        line->done = true;
        return false;
    }
    const char first = (char)(begin < end ? *begin : '\n');
    bool quoted = first == '"' || (first == '\'' && line->syntax & WG_BRACKETED_ROWS);
    const char *at = quoted ? take_quoted(line, begin, field) : NULL;
    if (!at) {
        bool bracketed = line->syntax & (WG_BRACKETED_FIELDS | WG_BRACKETED_ROWS)
                             ? opens_bracket(first)
                             : end - begin > 1 && wg_opens_dictionary(begin);
        at = find_delimiter(line, bracketed ? skip_brackets(begin, end) : begin);
        *field = trimmed(begin, at, WG_BLANKS);
    }
    line->done = at == end || wg_ends_line(*at);
    line->at = line->done ? at : at + delimiter_at(line, at);
    return true;
}

int wg_count_plain_fields(const char *line, const char *end, char delimiter) {
    int count = delimiter != WG_BLANKS;
    for (const char *at = line; at < end && !wg_ends_line(*at); at++)
        count += delimiter == WG_BLANKS ? !wg_is_blank(*at) && (at == line || wg_is_blank(at[-1]))
                                        : *at == delimiter;
    return count;
}

size_t wg_spell_name(wg_field field, char *name) {
    const char *end = field.begin + field.size;
    size_t size = 0;
    for (const char *at = field.begin; at < end; at++) {
        size_t space = wg_odd_space_at(at, end);
        name[size++] = (char)(space                 ? ' '
                              : *at == WG_JOINED_LF ? '\n'
                              : *at == WG_JOINED_CR ? '\r'
                                                    : *at);
        at += space ? space - 1 : field.quoted && *at == '"' && at + 1 < end && at[1] == '"';
    }
    return size;
}

bool wg_is_error_value(const char *at, const char *end) {
    static const char *const errors[] = {
        "#DIV/0!", "#N/A",     "#NAME?",   "#NULL!",  "#NUM!",    "#REF!",    "#VALUE!",
        "#SPILL!", "#CALC!",   "#ERROR!",  "#BEZUG!", "#WERT!",   "#VERW!",   "#WAARDE!",
        "#N/B",    "#NOM?",    "#VALEUR!", "#N/D",    "#¡REF!",   "#¡VALOR!", "#VALOR!",
        "#RIF!",   "#VALORE!", "#ADR!",    "#Н/Д",    "#ССЫЛКА!", "#ЗНАЧ!"};
    for (size_t i = 0; at < end && *at == '#' && i < sizeof errors / sizeof *errors; i++) {
        size_t size = strlen(errors[i]);
        if ((size_t)(end - at) >= size && memcmp(at, errors[i], size) == 0 &&
            (at + size == end || !(wg_is_letter(at[size]) || wg_is_digit(at[size]))))
            return true;
    }
    return false;
}

bool wg_is_comment(const char *at, const char *end) {
    return at < end && (*at == '#' || *at == '%') && !wg_is_error_value(at, end);
}

bool wg_is_hashtag(const char *at, const char *end) {
    return end - at > 1 && wg_is_comment(at, end) &&
           (wg_is_letter(at[1]) || wg_is_digit(at[1]) || at[1] == '_' ||
            (unsigned char)at[1] >= 0x80);
}

// What psql prints below a table: (12 rows)
static bool is_row_count(const char *at, const char *end) {
    const char *digits = ++at;
    while (at < end && wg_is_digit(*at))
        at++;
    return at > digits && end - at >= 5 &&
           (memcmp(at, " row)", 5) == 0 || (end - at >= 6 && memcmp(at, " rows)", 6) == 0));
}

bool wg_is_void_line(const char *line, const char *end) {
    enum { LEAST_RULE = 3 };
    const char *at = skip_blanks(line, end, WG_BLANKS);
    if (wg_is_comment(at, end) || (at < end && *at == '(' && is_row_count(at, end)))
        return true;
    size_t strokes = 0;
    bool marks = false;
    // 0x1a ends a file from DOS.
    for (; at < end && *at && strchr(",;|\"\x1a-=+:", *at);
         at = skip_blanks(at + 1, end, WG_BLANKS)) {
        strokes += *at == '-' || *at == '=';
        marks |= strchr("-=+:", *at) != NULL;
    }
    return (at == end || wg_ends_line(*at)) && (!marks || strokes >= LEAST_RULE);
}

bool wg_field_is(wg_field field, const char *word) {
    return field.size == strlen(word) && strncasecmp(field.begin, word, field.size) == 0;
}

bool wg_field_is_among(wg_field field, const char *words) {
    for (size_t size; *words; words += size + (words[size] == ' ')) {
        size = (size_t)(strchrnul(words, ' ') - words);
        if (size == field.size && strncasecmp(field.begin, words, size) == 0)
            return true;
    }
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

// Splits a line into fields, and reads a field as an id or a weight.
#pragma once

#include <stdint.h>
#include <string.h>

#include "common/read/unwrap/text.h"
#include "wedge/run.h"

// As a delimiter: any run of spaces and tabs.
enum { WG_BLANKS = ' ' };

// What a table's lines may have beyond delimiters and double quotes.
enum {
    WG_BRACKETED_FIELDS = 1, // (0, 1) is one field
    WG_BRACKETED_ROWS = 2,   // a row is written as Python prints a tuple or a list
    WG_SPACED_NAMES = 4,     // among blanks, a no-break space is part of a name
};

typedef struct {
    const char *begin;
    size_t size; // without the blanks around it and its quotes
    bool quoted; // then "" inside stands for "
} wg_field;

typedef struct {
    const char *at, *end;
    char delimiter;
    uint8_t syntax;
    bool done;     // the line has no more fields
    bool unclosed; // the last one's quote does not close on this line
} wg_splitter;

// `end` may lie far beyond the line.
static inline wg_splitter wg_split_line(const char *line, const char *end, char delimiter) {
    return (wg_splitter){.at = line, .end = end, .delimiter = delimiter};
}

wg_splitter wg_split_row(const char *line, const char *end, char delimiter, uint8_t syntax);

// Returns false, with an empty field, at the end of the line.
bool wg_next_field(wg_splitter *line, wg_field *field);

// The line's fields as the scanners count them, with no regard to quotes or comments.
int wg_count_plain_fields(const char *line, const char *end, char delimiter);

// The bytes of a no-break space or another wide or narrow one at `at`, or 0.
size_t wg_odd_space_at(const char *at, const char *end);

// Writes the name that the field spells, which is no longer than the field, and returns its size.
// Doubled quotes become single, joined lines get their line ends back, and odd spaces become plain.
size_t wg_spell_name(wg_field field, char *name);

// Whether the text starts with what a spreadsheet shows for a formula that failed, such as #REF!.
bool wg_is_error_value(const char *at, const char *end);

// Whether it starts with # or %, and is not that.
bool wg_is_comment(const char *at, const char *end);

// Whether it starts as a comment does, but could be a name such as #tag.
bool wg_is_hashtag(const char *at, const char *end);

// Whether the line is blank, holds only delimiters, is a rule such as |---|---|, or is a comment.
bool wg_is_void_line(const char *line, const char *end);

bool wg_field_is(wg_field field, const char *word); // in any letter case

// The same for any of the words, which spaces separate.
bool wg_field_is_among(wg_field field, const char *words);

typedef enum { WG_ID, WG_LONG_ID, WG_NOT_ID } wg_id_kind;

// Digits, or a whole number as pandas, NumPy and R write it from a float: 12.0, 1.2000e+01, 1e+05.
// WG_LONG_ID is digits beyond 64 bits.
wg_id_kind wg_parse_id(wg_field field, uint64_t *id);

// Whether it is a long number whose last digits a spreadsheet has dropped, such as 1.3E+18.
bool wg_is_rounded_id(wg_field field);

// Any number that strtod takes, with `decimal_mark` for its point.
bool wg_parse_number(wg_field field, char decimal_mark, double *value);

// Whether it is written in digits, with either decimal mark.
bool wg_is_number(wg_field field);

// Whether it is digits with points or commas among them, as 1.500 and 1,500.25 are.
bool wg_is_grouped_number(wg_field field);

enum { WG_SHOWN_FIELD = 160 };

// The field's start for a message, with bytes that a terminal would act on as \xNN.
const char *wg_show_field(wg_field field, char shown[WG_SHOWN_FIELD]);

// The same in memory that lasts to the end of the enclosing block.
#define WG_SHOW(field) wg_show_field(field, (char[WG_SHOWN_FIELD]){0})

static inline wg_field wg_field_of(const char *text) {
    return (wg_field){text, strlen(text), false};
}

static inline wg_field wg_field_between(const char *begin, const char *end) {
    return (wg_field){begin, (size_t)(end - begin), false};
}

static inline bool wg_same_field(wg_field a, wg_field b) {
    return a.size == b.size && (a.size == 0 || memcmp(a.begin, b.begin, a.size) == 0);
}

static inline bool wg_is_digit(char c) {
    return (unsigned char)(c - '0') < 10;
}

static inline bool wg_is_all_digits(wg_field field) {
    for (size_t i = 0; i < field.size; i++)
        if (!wg_is_digit(field.begin[i]))
            return false;
    return true;
}

static inline bool wg_is_letter(char c) {
    return (unsigned char)((c | 0x20) - 'a') < 26;
}

static inline bool wg_is_blank(char c) {
    return c == ' ' || c == '\t';
}

static inline bool wg_ends_line(char c) {
    return c == '\n' || c == '\r';
}

static inline bool wg_is_space(char c) {
    return wg_is_blank(c) || wg_ends_line(c);
}

static inline bool wg_starts_comment(wg_field field) {
    return field.size && wg_is_comment(field.begin, field.begin + field.size);
}

// Whether a dictionary of attributes starts here, as NetworkX writes one. Two bytes are read.
static inline bool wg_opens_dictionary(const char *at) {
    return at[0] == '{' && (at[1] == '\'' || at[1] == '"' || at[1] == '}');
}

static inline bool wg_is_dictionary(wg_field field) {
    return field.size > 1 && wg_opens_dictionary(field.begin);
}

// Whether an id of digits starts with a zero that it could do without.
static inline bool wg_is_padded(wg_field id) {
    return id.size > 1 && id.begin[0] == '0' && wg_is_digit(id.begin[1]);
}

// Splits a line into fields, and reads a field as an id or a weight.
#pragma once

#include <stdint.h>

#include "common/read/unwrap/text.h"

// As a delimiter: any run of spaces and tabs.
enum { WG_BLANKS = ' ' };

typedef struct {
    const char *begin;
    size_t size; // without the blanks around it and its quotes
    bool quoted; // then "" inside stands for "
} wg_field;

typedef struct {
    const char *at, *end;
    char delimiter;
    bool done;     // the line has no more fields
    bool unclosed; // the last one's quote does not close on this line
} wg_splitter;

// `end` may lie far beyond the line.
static inline wg_splitter wg_split_line(const char *line, const char *end, char delimiter) {
    return (wg_splitter){.at = line, .end = end, .delimiter = delimiter};
}

// Returns false, with an empty field, at the end of the line.
bool wg_next_field(wg_splitter *line, wg_field *field);

// Whether the text starts with # or %, and is not a spreadsheet's error such as #N/A.
bool wg_is_comment(const char *at, const char *end);

// Whether the line is blank, holds only delimiters, or is a comment.
bool wg_is_void_line(const char *line, const char *end);

bool wg_field_is(wg_field field, const char *word); // in any letter case

// Whether it is what a spreadsheet writes before a row of sums, such as "Grand Total".
bool wg_labels_sums(wg_field field);

typedef enum { WG_ID, WG_LONG_ID, WG_NOT_ID } wg_id_kind;

// Digits, or a whole number as pandas, NumPy and R write it from a float: 12.0, 1.2000e+01, 1e+05.
// WG_LONG_ID is digits beyond 64 bits.
wg_id_kind wg_parse_id(wg_field field, uint64_t *id);

// Any number that strtod takes, with `decimal_mark` for its point.
bool wg_parse_number(wg_field field, char decimal_mark, double *value);

enum { WG_SHOWN_FIELD = 160 };

// The field's start for a message, with bytes that a terminal would act on as \xNN.
const char *wg_show_field(wg_field field, char shown[WG_SHOWN_FIELD]);

static inline bool wg_is_digit(char c) {
    return (unsigned char)(c - '0') < 10;
}

static inline bool wg_is_blank(char c) {
    return c == ' ' || c == '\t';
}

static inline bool wg_ends_line(char c) {
    return c == '\n' || c == '\r';
}

static inline bool wg_starts_comment(wg_field field) {
    return wg_is_comment(field.begin, field.begin + field.size);
}

// The grammar of an edge list, one line at a time. Every reader hands it the lines that its own
// fast path does not take, so all of them accept the same files and give the same messages.
//
//   line:    blanks, then nothing, a comment, or  id blanks id [blanks weight [anything]]
//   comment: from # or % to the end of the line; it may also stand in place of the weight
//   id:      decimal digits, below 2^64
//
// A line ends with LF, CRLF, CR or the end of the text.
#pragma once

#include "wedge/arcs.h"

typedef struct {
    const char *at, *end;
    bool weights;    // whether a third field is a weight, or ignored
    uint64_t lines;  // passed so far
    char cause[200]; // set when the line at `at` is refused
} wg_cursor;

typedef struct {
    bool has_arc, has_weight;
    uint64_t from, to;
    double weight;
} wg_line;

// Moves the cursor past one line. On failure it stays, with the cause.
wg_status wg_parse_line(wg_cursor *cursor, wg_line *line);

// Gives the line's arc, if it has one, to the writer.
wg_status wg_store_line(const wg_line *line, wg_arc_writer *writer);

// Makes the message for a failure at the cursor, which began after `earlier` lines.
wg_status wg_line_fault(wg_status status, const char *path, uint64_t earlier,
                        const wg_cursor *cursor, wg_error *error);

static inline bool wg_is_digit(char c) {
    return (unsigned char)(c - '0') < 10;
}

static inline bool wg_is_blank(char c) {
    return c == ' ' || c == '\t';
}

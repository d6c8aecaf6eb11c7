// Steps through JSON without building it, so that a parser can be given one element at a time and
// a file never has to be in memory as a tree.
#pragma once

#include "common/read/formats/documents/document.h"

// The values of a list, an object or a whole text.
typedef struct {
    wg_document *document;
    wg_span rest;
    const char *released; // the pages before this are no longer resident
    char close;           // the bracket that ends it; 0 for a text
    size_t count;         // so far
    wg_span key;          // of the value in hand, with its quotes, in an object
    wg_span value;
} wg_json_cursor;

wg_json_cursor wg_json_text(wg_document *document);

// Anything but a list or an object has no values.
wg_json_cursor wg_json_enter(wg_document *document, wg_span value);

// False at the end, or if the document fails: on broken brackets, commas or quotes, or deep
// nesting.
bool wg_json_next(wg_json_cursor *cursor);

static inline bool wg_json_starts(wg_span value, char bracket) {
    return value.begin < value.end && *value.begin == bracket;
}

// Python writes NaN and Infinity, which JSON lacks. This makes strings of the same length of them.
void wg_quote_non_finite(char *text, size_t size);

const char *wg_skip_json_space(const char *at, const char *end);

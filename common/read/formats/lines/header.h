// What the formats with a header line share.
#pragma once

#include "common/read/formats/format.h"

enum { WG_MOST_WORDS = 8 };

typedef struct {
    wg_field items[WG_MOST_WORDS]; // empty beyond the count
    size_t count;
} wg_words;

// Of the first line.
wg_words wg_words_of(wg_span text);

// Whether the lines are like "12: 3 4".
bool wg_has_colon_lists(wg_span text);

bool wg_at_void_line(wg_span text);
wg_status wg_skip_void_lines(wg_text *text);

// A count beyond 64 bits becomes the largest, which every limit refuses.
bool wg_parse_counts(const wg_field *fields, size_t count, uint64_t *values);

// Takes the counts of the line in hand, and moves past it. The vertices are numbered from 1.
wg_status wg_take_counts(wg_reader *reader, uint64_t vertices, uint64_t arcs);

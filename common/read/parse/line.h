// The grammar of the text formats, one line at a time. Every reader hands it the lines that its own
// fast path does not take, so all of them accept the same files and give the same messages.
#pragma once

#include "common/read/parse/sink.h"

// What could help, on a second reading.
typedef enum { WG_NO_REMEDY = 0, WG_LONG_IDS = 1, WG_JOIN_QUOTED = 2 } wg_remedy;

typedef struct {
    const char *at, *end;
    const wg_dialect *dialect;
    uint64_t lines; // passed so far

    uint64_t row;       // METIS: the vertices before this line
    uint64_t asymmetry; // METIS: a sum that is 0 if every edge is listed at both its ends

    // Set when the line at `at` is refused.
    wg_remedy remedy;
    char cause[320];
} wg_cursor;

// Moves the cursor past one line, and gives what it holds to the sink. On failure it stays.
wg_status wg_take_line(wg_cursor *cursor, wg_sink *sink);

// Whether a line of a METIS file stands for a vertex, as all but comments do.
bool wg_is_metis_row(const char *line, const char *end);

// For the grammar's parts.
__attribute__((format(printf, 2, 3))) wg_status wg_refuse_line(wg_cursor *cursor,
                                                               const char *format, ...);
wg_status wg_parse_end(wg_cursor *cursor, wg_field field, wg_end *end);
wg_status wg_parse_weight(wg_cursor *cursor, wg_field field, double *weight);
wg_status wg_take_list(wg_cursor *cursor, wg_splitter *line, wg_sink *sink);
wg_status wg_take_part_row(wg_cursor *cursor, wg_sink *sink);
wg_status wg_take_metis_row(wg_cursor *cursor, wg_splitter *line, wg_sink *sink);

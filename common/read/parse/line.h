// The grammar of the text formats, one line at a time. Every reader hands it the lines that its own
// fast path does not take, so all of them accept the same files and give the same messages.
#pragma once

#include "common/read/parse/sink.h"

// What could help, on a second reading.
typedef enum {
    WG_NO_REMEDY = 0,
    WG_IDS_AS_TEXT = 1,
    WG_JOIN_QUOTED = 2,
    WG_PADDED_IDS = 4,
    WG_MIXED_DIRECTIONS = 8,
    WG_DROP_ZEROS = 16,
} wg_remedy;

typedef struct {
    const char *at, *end;
    const wg_dialect *dialect;
    uint64_t lines; // passed so far
    uint64_t row;   // METIS: the vertices before this line
    wg_tally tally;

    // Set when the line at `at` is refused.
    wg_remedy remedy;
    char cause[480];
} wg_cursor;

// Moves the cursor past one line, and gives what it holds to the sink. On failure it stays.
wg_status wg_take_line(wg_cursor *cursor, wg_sink *sink);

// Whether a line of a METIS file stands for a vertex, as all but comments do.
bool wg_is_metis_row(const char *line, const char *end);

// Lets the grammar know a table's header again, and has the scanners leave it those names that may
// be no vertex. `header` is the start of that line, or NULL.
void wg_watch_names(const wg_dialect *dialect, const char *header, const char *end,
                    wg_table_rules *rules);

// Whether it is a word such as `source`, which needs quotes to be safe as a name.
bool wg_is_usual_heading(wg_field name);

// Whether a name that `watched` has singled out is one of those.
bool wg_is_watched_name(const wg_table_rules *rules, wg_field name);

#define WG_HASHTAG_DOUBT "may start a comment or be a name; give --comments yes or --comments no"

// For the grammar's parts.
__attribute__((format(printf, 2, 3))) wg_status wg_refuse_line(wg_cursor *cursor,
                                                               const char *format, ...);
wg_status wg_refuse_field(wg_cursor *cursor, wg_field field, const char *complaint);
wg_status wg_parse_end(wg_cursor *cursor, wg_field field, wg_end *end);
wg_status wg_parse_weight(wg_cursor *cursor, wg_field field, double *weight);
wg_status wg_take_pair(wg_cursor *cursor, wg_splitter *line, wg_sink *sink);
wg_status wg_take_list(wg_cursor *cursor, wg_splitter *line, wg_sink *sink);
wg_status wg_take_part_row(wg_cursor *cursor, wg_sink *sink);
wg_status wg_take_metis_row(wg_cursor *cursor, wg_splitter *line, wg_sink *sink);

typedef enum { WG_NO_HEADER, WG_SAME_HEADER, WG_OTHER_HEADER } wg_header_match;

// Of the cursor's line, which has these fields in the columns of the ends.
wg_header_match wg_match_header(const wg_cursor *cursor, wg_field from, wg_field to);

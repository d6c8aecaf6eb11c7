// The loop of the scanners that take one line at a time.
#pragma once

#include "common/read/parse/chunks.h"
#include "common/read/parse/decimal.h"

// Returns the end of the id at `at`, or NULL to leave the line to the grammar.
typedef const char *wg_id_taker(const char *at, uint32_t *id);

static inline bool wg_separates(char c, char delimiter) {
    return c == delimiter || (delimiter == WG_BLANKS && c == '\t');
}

// `at` is behind the second id and before `end`. Returns the next line's start, or NULL if the rest
// of this one needs the full grammar.
static inline const char *wg_skip_line_end(const char *at, const char *end, char delimiter,
                                           bool weights) {
    enum { LONGEST_REST = 256 };
    if (*at == '\n')
        return at + 1;
    const char *last = end - at > LONGEST_REST ? at + LONGEST_REST : end - 1;
    if (!weights && wg_separates(*at, delimiter))
        while (at < last && !wg_ends_line(*at) && *at != '"')
            at++;
    if (*at == '\r' && at < last)
        at++;
    return *at == '\n' ? at + 1 : NULL;
}

// The decimal mark of a field without quotes, or 0.
static inline char wg_bare_mark(const wg_dialect *dialect) {
    return (char)(dialect->decimal_mark == dialect->delimiter ? 0 : dialect->decimal_mark);
}

// `head` is the most that is read of a line up to the byte behind its second id.
static inline uint32_t wg_scan_by_line(wg_cursor *cursor, wg_arc *arcs, uint32_t room,
                                       wg_id_taker *take_id, ptrdiff_t head) {
    const char *line = cursor->at;
    const char *end = cursor->end;
    const char delimiter = cursor->dialect->delimiter;
    const bool weights = cursor->dialect->weight != WG_NO_COLUMN;
    uint32_t count = 0;
    for (; count < room && end - line >= head; count++) {
        const char *at = take_id(line, &arcs[count].from);
        if (!at || !wg_separates(*at, delimiter))
            break;
        at = take_id(at + 1, &arcs[count].to);
        if (at)
            at = wg_skip_line_end(at, end, delimiter, weights);
        if (!at)
            break;
        line = at;
    }
    cursor->at = line;
    return count;
}

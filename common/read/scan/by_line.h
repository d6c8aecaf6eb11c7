// The loop of the scanners that take one line at a time.
#pragma once

#include "common/read/parse/chunks.h"
#include "common/read/parse/decimal.h"

// Returns the end of the id at `at`, or NULL to leave the line to the grammar.
typedef const char *wg_id_taker(const char *at, uint32_t *id);

static inline bool wg_separates(char c, char delimiter) {
    return c == delimiter || (delimiter == WG_BLANKS && c == '\t');
}

// The first bytes of no-break spaces and invisible marks, 0xc2 and 0xe2, are this without 0x20.
enum { WG_ODD_SPACE_LEAD = 0xe2 };

static inline bool wg_may_start_odd_space(char c) {
    return ((unsigned char)c | 0x20) == WG_ODD_SPACE_LEAD;
}

// `at` is behind the line's first `taken` fields and before `end`. It must have `width` in all, or
// with 0 any number. Returns the next line's start, or NULL if this one needs the full grammar.
static inline const char *wg_skip_line_end(const char *at, const char *end, char delimiter,
                                           int taken, int width) {
    enum { LONGEST_REST = 256 };
    if (*at == '\n')
        return !width || width == taken ? at + 1 : NULL;
    const char *last = end - at > LONGEST_REST ? at + LONGEST_REST : end - 1;
    if (width != taken && wg_separates(*at, delimiter))
        for (; at < last && !wg_ends_line(*at) && *at != '"'; at++)
            taken += delimiter == WG_BLANKS ? !wg_is_blank(*at) && wg_is_blank(at[-1])
                                            : *at == delimiter;
    if (*at == '\r' && at < last)
        at++;
    return *at == '\n' && (!width || taken == width) ? at + 1 : NULL;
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
    const int width = wg_unweighted_width(cursor->dialect);
    const int padding = cursor->dialect->padding;
    uint32_t count = 0;
    for (; count < room && end - line >= head; count++) {
        const char *gap = take_id(line, &arcs[count].from);
        if (!gap || !wg_separates(*gap, delimiter) || !wg_fits_padding(padding, line, gap))
            break;
        const char *at = take_id(gap + 1, &arcs[count].to);
        at = at && wg_fits_padding(padding, gap + 1, at)
                 ? wg_skip_line_end(at, end, delimiter, 2, width)
                 : NULL;
        if (!at)
            break;
        line = at;
    }
    cursor->at = line;
    return count;
}

// The loop of the scanners that take one line at a time.
#pragma once

#include "common/read/chunks.h"

// Returns the end of the id at `at`, or NULL to leave the line to the grammar.
typedef const char *wg_id_taker(const char *at, uint32_t *id);

// `at` is behind the second id and before `end`. Returns the
// next line's start, or NULL if the rest of this one needs the full grammar.
static inline const char *wg_skip_line_end(const char *at, const char *end, bool weights) {
    if (*at == '\n')
        return at + 1;
    if (!weights && wg_is_blank(*at))
        while (at < end - 1 && *at != '\n' && *at != '\r')
            at++;
    if (*at == '\r' && at < end - 1)
        at++;
    return *at == '\n' ? at + 1 : NULL;
}

// `head` is the most that is read of a line up to the byte behind its second id.
static inline uint32_t wg_scan_by_line(wg_cursor *cursor, wg_arc *arcs, uint32_t room,
                                       wg_id_taker *take_id, ptrdiff_t head) {
    const char *line = cursor->at;
    const char *end = cursor->end;
    uint32_t count = 0;
    for (; count < room && end - line >= head; count++) {
        const char *at = take_id(line, &arcs[count].from);
        if (!at || !wg_is_blank(*at))
            break;
        at = take_id(at + 1, &arcs[count].to);
        if (at)
            at = wg_skip_line_end(at, end, cursor->weights);
        if (!at)
            break;
        line = at;
    }
    cursor->at = line;
    return count;
}

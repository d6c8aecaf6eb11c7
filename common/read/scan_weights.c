// The fast path for numeric arcs with a weight behind them, or with DIMACS's letter before them.
#include "common/read/by_line.h"

enum { LINE_HEAD = 2 + 2 * (WG_SHORT_ID + 1) + WG_DECIMAL_REACH };

uint32_t wg_scan_weights(wg_cursor *cursor, wg_arc *arcs, double *weights, uint32_t room) {
    const wg_dialect dialect = *cursor->dialect;
    const char *line = cursor->at;
    const char *end = cursor->end;
    uint32_t count = 0;
    for (; count < room && end - line >= LINE_HEAD; count++) {
        __builtin_prefetch(line + WG_TEXT_LOOKAHEAD);
        if (dialect.dimacs && ((*line != 'a' && *line != 'e') || !wg_is_blank(line[1])))
            break;
        const char *at = wg_take_short_id(line + (dialect.dimacs ? 2 : 0), &arcs[count].from);
        if (!at || !wg_separates(*at, dialect.delimiter))
            break;
        at = wg_take_short_id(at + 1, &arcs[count].to);
        if (at)
            at = wg_finish_line(at, end, &dialect, weights ? &weights[count] : NULL);
        if (!at)
            break;
        line = at;
    }
    cursor->at = line;
    return count;
}

// What the parallel readers share: the text is cut at line ends and threads take the chunks.
#pragma once

#include "common/read/parse/body.h"

enum {
    // A scanner may write this many arcs at a step, and stops when it has room for fewer.
    WG_SCAN_STEP = 4,
    // Bytes ahead of a line to ask for: the hardware stops prefetching at a page's end.
    WG_TEXT_LOOKAHEAD = 2048,
};

// A fast path. It takes lines for as long as each is an arc between 32-bit ids in the first two
// columns, with no weight to keep, moves cursor->at past them and returns how many it wrote. It may
// stop at any line, and reads nothing at or after cursor->end.
typedef uint32_t wg_scanner(wg_cursor *cursor, wg_arc *arcs, uint32_t room);

wg_scanner wg_scan_lines_scalar, wg_scan_lines_avx2, wg_scan_lines_avx512;

// The same for numeric arcs in any columns, which it writes behind the block's last. It takes ids
// beyond 32 bits if the block has those, and lines with a weight if and only if it has weights.
uint32_t wg_scan_columns(wg_cursor *cursor, const wg_arc_block *block, uint32_t room);

// The same for names in the first two columns, which it numbers in the sink's table. Each line must
// have a weight behind them unless `weights` is NULL. Returns -1 if memory runs out.
int64_t wg_scan_names(wg_cursor *cursor, wg_sink *sink, wg_arc *arcs, double *weights,
                      uint32_t room);

// Sends the lines at which the scanner stops, or all if it is NULL, to wg_take_line. Reports the
// fault that comes first in the file, whichever thread finds one first.
wg_status wg_parse_chunks(wg_body *body, wg_scanner *scan);

// The same for some whole lines at the start of the text's window.
wg_status wg_parse_lines(wg_body *body, wg_span lines, wg_scanner *scan);

wg_status wg_read_scanning(const char *path, wg_run *run, wg_arcs *arcs, wg_scanner *scan);

// What the parallel readers share: the text is cut at line ends and threads take the chunks.
#pragma once

#include "common/read/line.h"
#include "wedge/run.h"

// Parses all of the cursor's text. `writer` is the calling thread's own.
typedef wg_status wg_chunk_parser(wg_cursor *cursor, wg_arc_writer *writer, void *context);

// Reports the fault that comes first in the file, whichever thread finds one first.
wg_status wg_read_chunks(const char *path, wg_run *run, wg_arcs *arcs, wg_chunk_parser *parse,
                         void *context);

// A scanner may write this many arcs at a step, and stops when it has room for fewer.
enum { WG_SCAN_STEP = 4 };

// A fast path. It takes lines for as long as each is an arc between 32-bit ids with no weight to
// keep, moves cursor->at past them and returns how many it wrote. It may stop at any line, and
// reads nothing at or after cursor->end.
typedef uint32_t wg_scanner(wg_cursor *cursor, wg_arc *arcs, uint32_t room);

// Reads with a scanner, and sends the lines at which it stops to wg_parse_line.
wg_status wg_read_scanning(const char *path, wg_run *run, wg_arcs *arcs, wg_scanner *scan);

wg_scanner wg_scan_lines_scalar, wg_scan_lines_avx2, wg_scan_lines_avx512;

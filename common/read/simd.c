// Like `mmap`, but ids are found, checked and converted many bytes at a time. This file has the
// portable level, which works on the eight bytes of a word.
#include "common/dispatch.h"
#include "common/read/scan/by_line.h"
#include "wedge/read.h"

// Two ids, the blank between them and the byte behind them.
enum { LINE_HEAD = 2 * WG_SHORT_ID + 2 };

uint32_t wg_scan_lines_scalar(wg_cursor *cursor, wg_arc *arcs, uint32_t room) {
    return wg_scan_by_line(cursor, arcs, room, wg_take_short_id, LINE_HEAD);
}

static wg_status read_simd(const char *path, wg_run *run, wg_arcs *arcs) {
    return wg_read_scanning(path, run, arcs, WG_FOR_ISA(run->options.isa, wg_scan_lines));
}

const wg_variant wg_read_simd = {
    .kernel = &wg_read_kernel,
    .name = "simd",
    .summary = "mapped file, four lines checked and converted at a time",
    .vector = true,
    .run.read = read_simd,
};

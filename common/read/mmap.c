// Threads parse chunks of the mapped file into blocks of their own, a digit at a time.
#include "common/read/scan/by_line.h"
#include "wedge/read.h"

enum {
    MAX_DIGITS = 10, // of a 32-bit id
    // Two ids, the blank between them and the byte behind them.
    LINE_HEAD = 2 * MAX_DIGITS + 2,
};

// Returns the end of the id, or NULL if there is none that fits.
static inline const char *take_digits(const char *at, uint32_t *id) {
    uint64_t value = 0;
    int digits = 0;
    while (digits < MAX_DIGITS && wg_is_digit(at[digits]))
        value = 10 * value + (uint64_t)(at[digits++] - '0');
    *id = (uint32_t)value;
    return digits > 0 && value <= UINT32_MAX ? at + digits : NULL;
}

static uint32_t scan_digits(wg_cursor *cursor, wg_arc *arcs, uint32_t room) {
    return wg_scan_by_line(cursor, arcs, room, take_digits, LINE_HEAD);
}

static wg_status read_mmap(const char *path, wg_run *run, wg_arcs *arcs) {
    return wg_read_scanning(path, run, arcs, scan_digits);
}

const wg_variant wg_read_mmap = {
    .kernel = &wg_read_kernel,
    .name = "mmap",
    .summary = "mapped file split at line ends, scalar digits",
    .run.read = read_mmap,
};

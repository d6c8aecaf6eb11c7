// Like `mmap`, but ids are found, checked and converted many bytes at a time. This file has the
// portable level, which works on the eight bytes of a word.
#include <endian.h>
#include <string.h>

#include "common/dispatch.h"
#include "common/read/by_line.h"
#include "wedge/read.h"

// Two ids of a word and a digit, the blank between them and the byte behind them.
enum { LINE_HEAD = 2 * 9 + 2 };

// Joins eight digit values, the first in the lowest byte, in three rounds of neighbours.
static inline uint32_t join_digits(uint64_t digits) {
    digits = (digits * (1 + (10 << 8)) >> 8) & UINT64_C(0x00ff00ff00ff00ff);
    digits = (digits * (1 + (100 << 16)) >> 16) & UINT64_C(0x0000ffff0000ffff);
    return (uint32_t)(digits * (1 + (UINT64_C(10000) << 32)) >> 32);
}

static inline const char *take_word(const char *at, uint32_t *id) {
    uint64_t word;
    memcpy(&word, at, sizeof word);
    word = le64toh(word) ^ WG_EVERY_BYTE('0');
    // A carry out of one byte can only disturb the bytes behind the first that is no digit.
    uint64_t others = ((word + WG_EVERY_BYTE(0x80 - 10)) | word) & WG_EVERY_BYTE(0x80);
    if (others == 0) {
        *id = join_digits(word);
        if (!wg_is_digit(at[8]))
            return at + 8;
        *id = 10 * *id + (uint32_t)(at[8] - '0');
        return at + 9;
    }
    int digits = __builtin_ctzll(others) / 8;
    if (digits == 0)
        return NULL;
    *id = join_digits(word << (64 - 8 * digits));
    return at + digits;
}

uint32_t wg_scan_lines_scalar(wg_cursor *cursor, wg_arc *arcs, uint32_t room) {
    return wg_scan_by_line(cursor, arcs, room, take_word, LINE_HEAD);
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

// For the vector scanners: finds and checks the ids of up to four lines from masks that have a bit
// for each of 64 bytes. The first byte starts a line.
#pragma once

#include <immintrin.h>

#include "common/bits.h"
#include "common/read/parse/chunks.h"

enum { WINDOW = 64 };

typedef struct {
    uint64_t digits, delimiters, returns, newlines;
    uint64_t quotes; // only where the delimiter is strict
} byte_classes;

typedef struct {
    uint64_t starts; // the first digit of each id, two to a line
    uint64_t ends;   // the byte behind each id
    uint32_t lines, bytes;
} id_places;

// Of the bits in `set`, the first at or after each bit of `from`. An addition carries it there.
static inline uint64_t first_from(uint64_t set, uint64_t from) {
    return (~set + from) & set;
}

// Returns false unless each line is two ids and then, if `weights` is off, any further fields.
// A `strict` delimiter, such as a comma, must stand exactly once between the ids, and not before
// them.
static inline bool find_ids(byte_classes is, bool strict, bool weights, id_places *ids) {
    uint64_t newlines = _pdep_u64((1 << WG_SCAN_STEP) - 1, is.newlines);
    ids->lines = (uint32_t)_mm_popcnt_u64(newlines);
    ids->bytes = wg_bit_width(newlines);
    uint64_t taken = _bzhi_u64(UINT64_MAX, ids->bytes);
    uint64_t line_starts = (newlines << 1 | 1) & taken;

    uint64_t filled = ~(is.delimiters | is.returns | is.newlines) & taken;
    uint64_t fields = filled & ~(filled << 1);
    uint64_t firsts = first_from(fields, line_starts);
    ids->starts = firsts | first_from(fields & ~firsts, line_starts);
    ids->ends = (is.digits + ids->starts) & ~is.digits;

    // Read in order, the starts and newlines must go: id, id, newline.
    uint64_t faults =
        _pext_u64(newlines, ids->starts | newlines) ^ _bzhi_u64(04444, 3 * ids->lines);
    faults |= ids->ends & filled;
    faults |= (is.returns & taken) << 1 & ~newlines;
    faults |= weights ? fields ^ ids->starts : 0;
    if (strict)
        faults |= (ids->starts ^ (line_starts | ((is.digits + firsts) & ~is.digits) << 1)) |
                  (is.quotes & taken);
    return faults == 0 && newlines != 0;
}

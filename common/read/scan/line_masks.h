// For the vector scanners: finds and checks the ids of up to four lines from masks that have a bit
// for each of 64 bytes. The first byte starts a line.
#pragma once

#include <immintrin.h>

#include "common/bits.h"
#include "common/read/parse/chunks.h"

enum { WINDOW = 64 };

typedef struct {
    uint64_t digits, zeros, delimiters, returns, newlines;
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

// What a line must look like.
typedef struct {
    int width, padding; // as wg_unweighted_width and the dialect have them
    // Read in order, each line is so many marks and a newline, which has these bits. The marks are
    // its two ids, or with more columns, its fields or strict delimiters.
    uint32_t period;
    uint64_t rhythm;
} line_form;

static inline line_form form_of(const wg_dialect *dialect, bool strict) {
    line_form form = {wg_unweighted_width(dialect), dialect->padding};
    form.period =
        form.width <= 2 ? 3 : (uint32_t)wg_min((uint32_t)form.width + !strict, WINDOW - 1);
    for (uint32_t bit = form.period - 1; bit < WINDOW && form.width < WINDOW - 1;
         bit += form.period)
        form.rhythm |= UINT64_C(1) << bit;
    return form;
}

// Returns false unless each line is two ids and then the further fields that the form wants.
// A `strict` delimiter, such as a comma, must stand exactly once between the ids, and not before
// them.
static inline bool find_ids(byte_classes is, bool strict, line_form form, id_places *ids) {
    uint64_t later = is.newlines;
    for (int line = 0; line < WG_SCAN_STEP; line++)
        later = _blsr_u64(later);
    uint64_t newlines = is.newlines ^ later;
    ids->lines = (uint32_t)_mm_popcnt_u64(newlines);
    ids->bytes = wg_bit_width(newlines);
    uint64_t taken = _bzhi_u64(UINT64_MAX, ids->bytes);
    uint64_t line_starts = (newlines << 1 | 1) & taken;

    uint64_t filled = ~(is.delimiters | is.returns | is.newlines) & taken;
    uint64_t fields = filled & ~(filled << 1);
    uint64_t firsts = first_from(fields, line_starts);
    ids->starts = form.width == 2 ? fields : firsts | first_from(fields & ~firsts, line_starts);
    ids->ends = (is.digits + ids->starts) & ~is.digits;

    uint64_t marks = form.width <= 2 ? ids->starts : strict ? is.delimiters & taken : fields;
    uint64_t faults =
        _pext_u64(newlines, marks | newlines) ^ _bzhi_u64(form.rhythm, form.period * ids->lines);
    faults |= ids->ends & filled;
    faults |= (is.returns & taken) << 1 & ~newlines;
    if (form.padding == 1)
        faults |= is.zeros & ids->starts & is.digits >> 1;
    else if (form.padding)
        faults |= ids->ends ^ ids->starts << form.padding;
    if (strict)
        faults |= (ids->starts ^ (line_starts | ((is.digits + firsts) & ~is.digits) << 1)) |
                  (is.quotes & taken);
    return faults == 0 && newlines != 0;
}

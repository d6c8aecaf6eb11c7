// Writes whole numbers faster than printf.
#pragma once

#include <stdint.h>
#include <string.h>

enum { WG_MOST_DIGITS = 20 };

// Returns the place behind the last digit. It may write all WG_MOST_DIGITS bytes.
static inline char *wg_spell_number(char *at, uint64_t value) {
    char digits[2 * WG_MOST_DIGITS] = "";
    size_t first = WG_MOST_DIGITS;
    do {
        digits[--first] = (char)('0' + value % 10);
        value /= 10;
    } while (value);
    memcpy(at, digits + first, WG_MOST_DIGITS);
    return at + WG_MOST_DIGITS - first;
}

// Finds and converts digits in the eight bytes of a word, on any machine.
#pragma once

#include <endian.h>
#include <stdint.h>
#include <string.h>

#include "common/read/parse/fields.h"

#define WG_EVERY_BYTE(value) (UINT64_C(0x0101010101010101) * (value))

// Joins eight digit values, the first in the lowest byte, in three rounds of neighbours.
static inline uint32_t wg_join_digits(uint64_t digits) {
    digits = (digits * (1 + (10 << 8)) >> 8) & UINT64_C(0x00ff00ff00ff00ff);
    digits = (digits * (1 + (100 << 16)) >> 16) & UINT64_C(0x0000ffff0000ffff);
    return (uint32_t)(digits * (1 + (UINT64_C(10000) << 32)) >> 32);
}

// Returns how many of the eight bytes at `at` are leading digits, and gives the number they spell.
static inline unsigned wg_leading_digits(const char *at, uint32_t *number) {
    uint64_t word;
    memcpy(&word, at, sizeof word);
    word = le64toh(word) ^ WG_EVERY_BYTE('0');
    // A carry out of one byte can only disturb the bytes behind the first that is no digit.
    uint64_t others = ((word + WG_EVERY_BYTE(0x80 - 10)) | word) & WG_EVERY_BYTE(0x80);
    unsigned count = others ? (unsigned)__builtin_ctzll(others) / 8 : 8;
    *number = count ? wg_join_digits(word << (64 - 8 * count)) : 0;
    return count;
}

enum { WG_SHORT_ID = 9 };

// Returns the end of the first WG_SHORT_ID digits, or NULL if there is none.
static inline const char *wg_take_short_id(const char *at, uint32_t *id) {
    unsigned count = wg_leading_digits(at, id);
    if (count == 8 && wg_is_digit(at[8])) {
        *id = 10 * *id + (uint32_t)(at[8] - '0');
        return at + WG_SHORT_ID;
    }
    return count ? at + count : NULL;
}

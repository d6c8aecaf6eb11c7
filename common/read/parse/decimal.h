// The usual weights, such as 17, 0.5488135039273248 and 2.5e-07, converted in integers. The result
// is the nearest double, as strtod would give it at several times the cost.
#pragma once

#include "common/bits.h"
#include "common/read/scan/word_digits.h"

enum {
    WG_DIGIT_WORDS = 3,       // before the mark, and behind it
    WG_LARGEST_EXPONENT = 27, // whose power of five fits 63 bits
    // The most that is read: the digits, the mark, an e, a sign, a word and the byte behind it.
    WG_DECIMAL_REACH = 2 * 8 * WG_DIGIT_WORDS + 3 + 8 + 1,
};

static inline uint64_t wg_power_of_five(unsigned exponent) {
    static const uint32_t powers[] = {1,       5,        25,        125,       625,
                                      3125,    15625,    78125,     390625,    1953125,
                                      9765625, 48828125, 244140625, 1220703125};
    return (uint64_t)powers[exponent / 2] * powers[exponent / 2] * (exponent % 2 ? 5 : 1);
}

static inline double wg_power_of_two(int exponent) {
    uint64_t bits = (uint64_t)(1023 + exponent) << 52;
    double power;
    memcpy(&power, &bits, sizeof power);
    return power;
}

// Returns the end of the digits, or NULL if the number outgrows 64 bits.
static inline const char *wg_append_digits(const char *at, uint64_t *number) {
    for (int word = 0; word < WG_DIGIT_WORDS; word++) {
        uint32_t more;
        unsigned count = wg_leading_digits(at, &more);
        if (__builtin_mul_overflow(*number, wg_power_of_five(count) << count, number) ||
            __builtin_add_overflow(*number, more, number))
            return NULL;
        at += count;
        if (count < 8)
            return at;
    }
    return NULL;
}

// digits × 10^exponent, rounded once. A quotient keeps over 60 bits, and its lowest also stands for
// the remainder, so that it is never taken for a tie.
static inline double wg_scale_by_ten(uint64_t digits, int exponent) {
    if (exponent == 0 || digits == 0)
        return (double)digits;
    uint64_t five = wg_power_of_five((unsigned)(exponent < 0 ? -exponent : exponent));
    if (exponent > 0)
        return (double)((__uint128_t)digits * five) * wg_power_of_two(exponent);
    int shift = 62 + (int)wg_bit_width(five) - (int)wg_bit_width(digits);
    __uint128_t dividend = (__uint128_t)digits << shift;
    uint64_t quotient = (uint64_t)(dividend / five);
    quotient |= quotient * five != (uint64_t)dividend;
    return (double)(int64_t)quotient * wg_power_of_two(exponent - shift);
}

// Takes a number that starts with a digit, and returns its end, or NULL to leave it to strtod. With
// 0 for the mark, it ends before any.
static inline const char *wg_take_decimal(const char *at, char mark, double *value) {
    uint64_t digits = 0;
    int exponent = 0;
    at = wg_is_digit(*at) ? wg_append_digits(at, &digits) : NULL;
    if (at && mark && *at == mark) {
        const char *fraction = at + 1;
        at = wg_append_digits(fraction, &digits);
        exponent = at ? (int)(fraction - at) : 0;
    }
    if (at && (*at == 'e' || *at == 'E')) {
        bool negative = at[1] == '-';
        at += 1 + (negative || at[1] == '+');
        uint32_t power;
        unsigned count = wg_leading_digits(at, &power);
        exponent += negative ? -(int)power : (int)power;
        at = count ? at + count : NULL;
    }
    if (!at || exponent < -WG_LARGEST_EXPONENT || exponent > WG_LARGEST_EXPONENT)
        return NULL;
    *value = wg_scale_by_ten(digits, exponent);
    return at;
}

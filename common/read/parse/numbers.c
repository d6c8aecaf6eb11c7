#include <locale.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "common/read/parse/decimal.h"

enum {
    NUMBER_BYTES = 400, // the largest double, written without an exponent, takes 309
    EXACT_DIGITS = 15,  // fit a double's mantissa
};

// The program that calls the library may have set a locale with a decimal comma.
static locale_t c_locale;

static void make_c_locale(void) {
    c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

bool wg_parse_number(wg_field field, char decimal_mark, double *value) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (field.size == 0 || field.size >= NUMBER_BYTES)
        return false;
    char copy[NUMBER_BYTES + sizeof(uint64_t)];
    for (size_t i = 0; i < field.size; i++) {
        char c = field.begin[i];
        copy[i] = (char)(c == decimal_mark ? '.' : c == '.' ? ',' : c);
    }
    memset(copy + field.size, 0, sizeof(uint64_t));
    if (wg_take_decimal(copy, '.', value) == copy + field.size)
        return true;
    pthread_once(&once, make_c_locale);
    char *stop;
    *value = strtod_l(copy, &stop, c_locale);
    return stop == copy + field.size;
}

bool wg_is_number(wg_field field) {
    double value;
    return field.size && wg_is_digit(field.begin[field.size - 1]) && !wg_is_letter(*field.begin) &&
           !memchr(field.begin, 'x', field.size) &&
           (wg_parse_number(field, '.', &value) || wg_parse_number(field, ',', &value));
}

bool wg_is_grouped_number(wg_field field) {
    size_t marks = 0;
    size_t digits = 0;
    for (size_t i = 0; i < field.size; i++) {
        marks += field.begin[i] == '.' || field.begin[i] == ',';
        digits += wg_is_digit(field.begin[i]);
    }
    return wg_is_number(field) || (marks && digits && marks + digits == field.size);
}

// A spreadsheet turns to this form, with a capital E, at 12 digits.
bool wg_is_rounded_id(wg_field field) {
    const char *mark =
        field.size && wg_is_digit(*field.begin) ? memmem(field.begin, field.size, "E+", 2) : NULL;
    double value;
    return mark && mark - field.begin <= EXACT_DIGITS + 1 &&
           (wg_parse_number(field, '.', &value) || wg_parse_number(field, ',', &value)) &&
           value >= 1e11;
}

// 1.000 could be a thousand, and 1.23457e+11 has lost digits: neither is an id.
static bool parse_float_id(wg_field field, size_t digits, uint64_t *id) {
    const char *rest = field.begin + digits;
    size_t left = field.size - digits;
    size_t decimals = 0;
    while (*rest == '.' && decimals + 1 < left && wg_is_digit(rest[decimals + 1]))
        decimals++;
    bool plain = decimals + 1 == left && decimals != 3 && decimals != 0;
    bool scientific =
        digits == 1 && memchr(rest, '+', left) && (decimals < 5 || decimals >= EXACT_DIGITS);
    double value;
    if (!(plain || scientific) || wg_is_rounded_id(field) || !wg_parse_number(field, '.', &value) ||
        !(value < 0x1p53))
        return false;
    *id = (uint64_t)value;
    for (size_t i = 1; plain && i < left; i++)
        if (rest[i] != '0')
            return false;
    return (double)*id == value;
}

wg_id_kind wg_parse_id(wg_field field, uint64_t *id) {
    bool overflow = false;
    size_t digits = 0;
    *id = 0;
    for (; digits < field.size && wg_is_digit(field.begin[digits]); digits++) {
        overflow |= __builtin_mul_overflow(*id, 10, id);
        overflow |= __builtin_add_overflow(*id, field.begin[digits] - '0', id);
    }
    if (digits == 0)
        return WG_NOT_ID;
    if (digits == field.size)
        return overflow ? WG_LONG_ID : WG_ID;
    return parse_float_id(field, digits, id) ? WG_ID : WG_NOT_ID;
}

#include "common/read/line.h"

#include <inttypes.h>
#include <locale.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SHOWN_BYTES = 32,   // of a bad field, in its message
    WEIGHT_BYTES = 400, // the largest double, written without an exponent, takes 309
    EXACT_DIGITS = 15,  // fit a double's mantissa
};

typedef struct {
    const char *begin;
    size_t size;
} field;

static bool ends_line(char c) {
    return c == '\n' || c == '\r';
}

// The field is empty at the end of the line.
static field next_field(const char **at, const char *end) {
    const char *p = *at;
    while (p < end && wg_is_blank(*p))
        p++;
    const char *begin = p;
    while (p < end && !wg_is_blank(*p) && !ends_line(*p))
        p++;
    *at = p;
    return (field){begin, (size_t)(p - begin)};
}

static bool is_data(field text) {
    return text.size > 0 && *text.begin != '#' && *text.begin != '%';
}

// Bytes that a terminal would act on are shown as \xNN.
static wg_status refuse(wg_cursor *cursor, field text, const char *complaint) {
    char shown[4 * SHOWN_BYTES + 1] = "";
    size_t used = 0;
    for (size_t i = 0; i < text.size && i < SHOWN_BYTES; i++) {
        unsigned char c = (unsigned char)text.begin[i];
        used += (size_t)snprintf(shown + used, sizeof shown - used,
                                 c >= ' ' && c <= '~' ? "%c" : "\\x%02x", c);
    }
    snprintf(cursor->cause, sizeof cursor->cause, "'%s%s' %s", shown,
             text.size > SHOWN_BYTES ? "..." : "", complaint);
    return WG_BAD_INPUT;
}

static wg_status parse_id(wg_cursor *cursor, field text, uint64_t *id) {
    *id = 0;
    for (size_t i = 0; i < text.size; i++) {
        if (!wg_is_digit(text.begin[i]))
            return refuse(cursor, text, "is not a vertex id: expected digits, then a space or tab");
        if (__builtin_mul_overflow(*id, 10, id) ||
            __builtin_add_overflow(*id, text.begin[i] - '0', id))
            return refuse(cursor, text, "is too large for a vertex id, which must be below 2^64");
    }
    return WG_OK;
}

// Digits with at most one point. Numerator and denominator are exact, so the quotient is the
// nearest double, as strtod would give it.
static bool parse_short_decimal(field text, double *value) {
    if (text.size > EXACT_DIGITS || !wg_is_digit(*text.begin))
        return false;
    double numerator = 0;
    double denominator = 1;
    bool fraction = false;
    for (size_t i = 0; i < text.size; i++) {
        if (wg_is_digit(text.begin[i])) {
            numerator = 10 * numerator + (text.begin[i] - '0');
            denominator *= fraction ? 10 : 1;
        } else if (text.begin[i] == '.' && !fraction) {
            fraction = true;
        } else {
            return false;
        }
    }
    *value = numerator / denominator;
    return true;
}

// The program that calls the library may have set a locale with a decimal comma.
static locale_t c_locale;

static void make_c_locale(void) {
    c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

static bool parse_number(field text, double *value) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (text.size >= WEIGHT_BYTES)
        return false;
    char copy[WEIGHT_BYTES];
    memcpy(copy, text.begin, text.size);
    copy[text.size] = '\0';
    pthread_once(&once, make_c_locale);
    char *stop;
    *value = strtod_l(copy, &stop, c_locale);
    return stop == copy + text.size;
}

static wg_status parse_weight(wg_cursor *cursor, field text, double *weight) {
    if (!parse_short_decimal(text, weight) && !parse_number(text, weight))
        return refuse(cursor, text, "is not a weight; --unweighted ignores the column");
    if (!isfinite(*weight))
        return refuse(cursor, text, "is not a finite weight; --unweighted ignores the column");
    if (*weight < 0)
        return refuse(cursor, text, "is a negative weight; --unweighted ignores the column");
    return WG_OK;
}

static wg_status parse_arc(wg_cursor *cursor, field first, const char **at, wg_line *line) {
    wg_status status = parse_id(cursor, first, &line->from);
    if (status != WG_OK)
        return status;
    field second = next_field(at, cursor->end);
    if (!is_data(second))
        return refuse(cursor, first, "stands alone: a line needs two vertex ids");
    status = parse_id(cursor, second, &line->to);
    if (status != WG_OK || !cursor->weights)
        return status;
    field third = next_field(at, cursor->end);
    line->has_weight = is_data(third);
    return line->has_weight ? parse_weight(cursor, third, &line->weight) : WG_OK;
}

wg_status wg_parse_line(wg_cursor *cursor, wg_line *line) {
    const char *at = cursor->at;
    const char *end = cursor->end;
    field first = next_field(&at, end);
    *line = (wg_line){.has_arc = is_data(first)};
    wg_status status = line->has_arc ? parse_arc(cursor, first, &at, line) : WG_OK;
    if (status != WG_OK)
        return status;
    while (at < end && !ends_line(*at))
        at++;
    if (at < end && *at == '\r')
        at++;
    if (at < end && *at == '\n')
        at++;
    cursor->at = at;
    cursor->lines++;
    return WG_OK;
}

wg_status wg_store_line(const wg_line *line, wg_arc_writer *writer) {
    if (line->has_arc &&
        !wg_writer_add(writer, line->from, line->to, line->has_weight ? &line->weight : NULL))
        return WG_NO_MEMORY;
    return WG_OK;
}

wg_status wg_line_fault(wg_status status, const char *path, uint64_t earlier,
                        const wg_cursor *cursor, wg_error *error) {
    if (status == WG_NO_MEMORY)
        return wg_fail(error, status, "%s: out of memory", path);
    return wg_fail(error, status, "%s:%" PRIu64 ": %s", path, earlier + cursor->lines + 1,
                   cursor->cause);
}

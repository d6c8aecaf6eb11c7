#include "common/read/parse/marks.h"

// In these spellings only: Nan and Na are names.
bool wg_marks_missing(wg_field field) {
    static const char *const marks[] = {"NA",   "NaN", "nan", "NULL", "null", "None",
                                        "<NA>", "N/A", "n/a", "#N/A", "\\N"};
    for (size_t i = 0; !field.quoted && field.size <= 4 && i < sizeof marks / sizeof *marks; i++)
        if (wg_same_field(field, wg_field_of(marks[i])))
            return true;
    return false;
}

bool wg_labels_sums(wg_field field) {
    field.size -= field.size && field.begin[field.size - 1] == ':';
    return wg_field_is_among(field, "total totals subtotal sum") ||
           wg_field_is(field, "grand total");
}

bool wg_parse_entry(wg_field cell, char decimal_mark, double *value) {
    if (cell.size == 1 && wg_is_digit(*cell.begin)) {
        *value = *cell.begin - '0';
        return true;
    }
    *value = wg_field_is(cell, "true");
    return !cell.size || *value != 0 || wg_field_is_among(cell, "false - inf infinity") ||
           (!wg_is_letter(*cell.begin) && wg_parse_number(cell, decimal_mark, value));
}

static bool is_quote(char c) {
    return c == '\'' || c == '"';
}

// The first comma or closing bracket that is in no quote and no bracket.
static const char *end_of_value(const char *at, const char *end) {
    char quote = 0;
    for (size_t depth = 0; at < end; at++) {
        bool closes = *at == ')' || *at == ']' || *at == '}';
        if (quote)
            quote = (char)(*at == quote ? 0 : quote);
        else if (is_quote(*at))
            quote = *at;
        else if (depth == 0 && (closes || *at == ','))
            break;
        else
            depth += (size_t)(*at == '(' || *at == '[' || *at == '{') - closes;
    }
    return at;
}

static wg_field bare(const char *begin, const char *end) {
    while (begin < end && (is_quote(*begin) || *begin == ' '))
        begin++;
    while (end > begin && (is_quote(end[-1]) || end[-1] == ' '))
        end--;
    return wg_field_between(begin, end);
}

bool wg_next_attribute(wg_field *rest, wg_field *key, wg_field *value) {
    const char *end = rest->begin + rest->size;
    const char *colon = memchr(rest->begin, ':', rest->size);
    if (!colon || colon == rest->begin)
        return false;
    const char *stop = end_of_value(colon + 1, end);
    *key = bare(rest->begin + 1, colon);
    *value = bare(colon + 1, stop);
    const char *call = memchr(value->begin, '(', value->size);
    if (call && wg_is_letter(*value->begin) && value->begin[value->size - 1] == ')')
        *value = bare(call + 1, value->begin + value->size - 1);
    *rest = wg_field_between(stop, end);
    return true;
}

#include "common/read/java_properties.h"

#include <string.h>

#include "common/read/unwrap/text.h"

static const char BLANKS[] = " \t\f\r\n";

static wg_span trimmed(const char *begin, const char *end) {
    while (begin < end && strchr(BLANKS, *begin))
        begin++;
    while (end > begin && strchr(BLANKS, end[-1]))
        end--;
    return (wg_span){begin, end};
}

// A backslash at the end of a line joins the next one to it. Returns the size, or 0 at the end.
static size_t next_logical_line(wg_property_reader *reader) {
    wg_span *rest = &reader->rest;
    size_t size = 0;
    while (rest->begin < rest->end) {
        const char *start = rest->begin + (wg_starts_with(*rest, "\xef\xbb\xbf") ? 3 : 0);
        rest->begin = wg_next_line(start, rest->end);
        reader->line++;
        wg_span line = trimmed(start, rest->begin);
        reader->too_long = size + wg_span_size(line) > WG_LONGEST_PROPERTY;
        if (reader->too_long)
            return 0;
        memcpy(reader->room + size, line.begin, wg_span_size(line));
        size += wg_span_size(line);
        if (size == 0 || *reader->room == '#' || *reader->room == '!')
            size = 0;
        else if (reader->room[size - 1] == '\\')
            size--;
        else
            break;
    }
    return size;
}

// A key ends at =, : or a blank.
bool wg_next_property(wg_property_reader *reader) {
    size_t size = next_logical_line(reader);
    reader->room[size] = '\0';
    char *end_of_key = reader->room + strcspn(reader->room, "=: \t");
    const char *value = end_of_key + strspn(end_of_key, BLANKS);
    value += *value == '=' || *value == ':';
    reader->key = reader->room;
    reader->value = value + strspn(value, BLANKS);
    *end_of_key = '\0';
    return size > 0;
}

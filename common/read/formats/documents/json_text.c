#include "common/read/formats/documents/json_text.h"

// Small enough not to count beside the edges, and large enough for the calls not to.
enum { RESIDENT_BYTES = 1 << 20 };

const char *wg_skip_json_space(const char *at, const char *end) {
    while (at < end && wg_is_space(*at))
        at++;
    return at;
}

// The closing quote, or the end.
static const char *end_of_string(const char *open, const char *end) {
    const char *at = open + 1;
    while (at < end && *at != '"')
        at += *at == '\\' && at + 1 < end ? 2 : 1;
    return at;
}

static void release_up_to(wg_json_cursor *cursor, const char *at) {
    if (at - cursor->released < RESIDENT_BYTES)
        return;
    wg_text_release(&cursor->document->reader->text, (wg_span){cursor->released, at});
    cursor->released = at;
}

static bool refuse(const wg_json_cursor *cursor, const char *at, const char *cause) {
    wg_document *document = cursor->document;
    bool ended = at == document->text.end;
    document->place = at - (ended && at > document->text.begin);
    wg_reject(document, "the JSON is broken: %s",
              ended ? "it ends early; the file is truncated" : cause);
    return false;
}

static bool ends_word(char c) {
    return wg_is_space(c) || c == ',' || c == ':' || c == ']' || c == '}';
}

static bool take_value(wg_json_cursor *cursor, wg_span *value) {
    const char *end = cursor->rest.end;
    const char *at = value->begin = wg_skip_json_space(cursor->rest.begin, end);
    if (at == end || ends_word(*at))
        return refuse(cursor, at, "a value is missing");
    bool word = *at != '"' && *at != '[' && *at != '{';
    while (word && at < end && !ends_word(*at))
        at++;
    char open[WG_DEEPEST_NESTING];
    for (size_t depth = 0; !word && (depth || at == value->begin); at++) {
        at = at < end && *at == '"' ? end_of_string(at, end) : at;
        if (at == end)
            return refuse(cursor, at, "a quote or a bracket does not close");
        if (*at == '[' || *at == '{') {
            if (depth == WG_DEEPEST_NESTING)
                return refuse(cursor, at, "its lists and objects are nested too deep");
            open[depth++] = *at;
        } else if (*at == ']' || *at == '}') {
            if (depth == 0 || open[--depth] != (*at == ']' ? '[' : '{'))
                return refuse(cursor, at, "a bracket closes one of the other kind");
            release_up_to(cursor, at);
        }
    }
    cursor->rest.begin = value->end = at;
    return true;
}

static bool take_mark(wg_json_cursor *cursor, char mark) {
    const char *at = wg_skip_json_space(cursor->rest.begin, cursor->rest.end);
    bool found = at < cursor->rest.end && *at == mark;
    cursor->rest.begin = at + found;
    return found;
}

wg_json_cursor wg_json_text(wg_document *document) {
    return (wg_json_cursor){document, document->text, document->text.begin};
}

wg_json_cursor wg_json_enter(wg_document *document, wg_span value) {
    bool list = wg_json_starts(value, '[');
    if (!list && !wg_json_starts(value, '{'))
        return (wg_json_cursor){document, {document->text.end, document->text.end}};
    return (wg_json_cursor){document, {value.begin + 1, value.end}, value.begin, list ? ']' : '}'};
}

bool wg_json_next(wg_json_cursor *cursor) {
    wg_span *rest = &cursor->rest;
    rest->begin = wg_skip_json_space(rest->begin, rest->end);
    if (!wg_is_sound(cursor->document) || rest->begin == rest->end ||
        (cursor->close && take_mark(cursor, cursor->close)))
        return false;
    if (cursor->close && cursor->count && !take_mark(cursor, ','))
        return refuse(cursor, rest->begin, "a comma is missing");
    if (cursor->close == '}' && !(take_value(cursor, &cursor->key) &&
                                  wg_json_starts(cursor->key, '"') && take_mark(cursor, ':')))
        return refuse(cursor, rest->begin, "expected a key in double quotes, and a colon");
    cursor->count++;
    release_up_to(cursor, rest->begin);
    return take_value(cursor, &cursor->value);
}

void wg_quote_non_finite(char *text, size_t size) {
    const char *end = text + size;
    for (size_t i = 0; i < size; i++) {
        wg_span rest = {text + i, end};
        const char *instead = wg_starts_with(rest, "NaN")         ? "\"\" "
                              : wg_starts_with(rest, "Infinity")  ? "\"inf\"   "
                              : wg_starts_with(rest, "-Infinity") ? "\"-inf\"   "
                                                                  : "";
        for (size_t k = 0; instead[k]; k++)
            text[i + k] = instead[k];
        i = text[i] == '"' ? (size_t)(end_of_string(text + i, end) - text) : i;
    }
}

#include "harness/base/datum.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "common/utf8.h"

datum as_flag(bool flag) {
    return (datum){.type = IS_FLAG, .whole = flag};
}

datum as_whole(uint64_t whole) {
    return (datum){.type = IS_WHOLE, .whole = (int64_t)whole};
}

datum as_real(double real) {
    return (datum){.type = isfinite(real) ? IS_REAL : IS_NULL, .real = real};
}

datum as_number(double number) {
    return number == floor(number) && number >= 0 && number < 0x1p63 ? as_whole((uint64_t)number)
                                                                     : as_real(number);
}

datum as_text(const char *text) {
    return text ? (datum){.type = IS_TEXT, .text = printable(text)} : (datum){0};
}

datum as_id(const char *id) {
    datum value = as_text(id);
    value.exact = wg_is_utf8(id, strlen(id)) ? format("%s", id) : NULL;
    return value;
}

datum as_texts(strings texts) {
    datum list = {.type = IS_LIST};
    EACH (text, texts)
        push(&list, as_text(*text));
    return list;
}

datum *child(datum *map, const char *name) {
    map->type = IS_MAP;
    EACH (item, *map)
        if (same(item->name, name))
            return item;
    size_t place = APPEND(*map, ((datum){.name = printable(name)}));
    return &map->items[place];
}

void put(datum *map, const char *name, datum value) {
    datum *place = value.type ? child(map, name) : &value;
    value.name = place->name;
    *place = value;
}

datum as_map(const named_datum *members) {
    datum map = {.type = IS_MAP};
    for (; members->name; members++)
        put(&map, members->name, members->value);
    return map;
}

void push(datum *list, datum item) {
    list->type = IS_LIST;
    item.name = "";
    APPEND(*list, item);
}

datum member(datum map, const char *name) {
    EACH (item, map)
        if (same(item->name, name))
            return *item;
    return (datum){0};
}

double number_of(datum value) {
    return value.type == IS_REAL ? value.real : value.type == IS_WHOLE ? (double)value.whole : NAN;
}

double number_at(datum map, const char *name) {
    return number_of(member(map, name));
}

const char *text_at(datum map, const char *name) {
    return member(map, name).type == IS_TEXT ? member(map, name).text : NULL;
}

const char *show_datum(datum value) {
    strings parts = {0};
    EACH (item, value)
        if (show_datum(*item))
            APPEND(parts, value.type == IS_MAP ? format("%s: %s", item->name, show_datum(*item))
                                               : show_datum(*item));
    return value.type == IS_TEXT    ? value.text
           : value.type == IS_FLAG  ? value.whole ? "true" : "false"
           : value.type == IS_WHOLE ? format("%" PRId64, value.whole)
           : value.type == IS_REAL  ? format("%.15g", value.real)
           : parts.count            ? join(parts, ", ")
                                    : NULL;
}

bool is_false(datum value) {
    return value.type == IS_FLAG && !value.whole;
}

bool is_equal(datum a, datum b) {
    bool equal = a.type == b.type && a.count == b.count;
    for (size_t i = 0; equal && i < a.count; i++)
        equal = is_equal(a.items[i], a.type == IS_MAP ? member(b, a.items[i].name) : b.items[i]);
    return equal && (a.count || !show_datum(a) || same(show_datum(a), show_datum(b)));
}

#include "harness/files/toml.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "harness/files/files.h"
#include "harness/files/nesting.h"
#include "harness/files/toml_tree.h"

static json_t *value_of(toml item) {
    return json_object_get(item.node, "value");
}

toml toml_member(toml table, const char *key) {
    return (toml){table.file, table.built_in, json_object_get(value_of(table), key)};
}

void toml_fault(toml table, const char *key, const char *pattern, ...) {
    char cause[1024];
    va_list arguments;
    va_start(arguments, pattern);
    vsnprintf(cause, sizeof cause, pattern, arguments);
    va_end(arguments);
    toml place = key && toml_member(table, key).node ? toml_member(table, key) : table;
    die(EXIT_BAD_INPUT, "%s:%.0f: %s", table.file,
        json_number_value(json_object_get(place.node, "line")), printable(cause));
}

toml toml_parse(const char *file, const char *text, int newest) {
    size_t deep = find_deep_line(text);
    if (deep)
        die(EXIT_BAD_INPUT, "%s:%zu: keys and brackets may be nested up to %d deep", file, deep,
            DEEPEST_NESTING);
    toml root = {file, false, parse_toml_tree(text)};
    const char *error = json_string_value(json_object_get(root.node, "error"));
    if (error)
        toml_fault(root, NULL, "%s", error);
    int64_t version = toml_integer(root, "format", 1, INT64_MAX, 1);
    if (version > newest)
        toml_fault(root, "format",
                   "format %" PRId64 " is newer than this Wedge, which reads up to %d", version,
                   newest);
    return root;
}

toml toml_load(material_kind kind, const char *file, int newest) {
    const char *text = use_description(kind, file, false);
    if (!text)
        die(EXIT_BAD_INPUT, "%s: %s", file, strerror(errno));
    return toml_parse(file, text, newest);
}

toml toml_find(const char *folder, material_kind kind, const char *name, int newest) {
    if (has_suffix(name, ".toml") || strchr(name, '/'))
        return toml_load(kind, name, newest);
    const char *path = format("%s/%s.toml", folder, name);
    if (!embedded(path))
        die(EXIT_BAD_INPUT, "unknown %s '%s'%s", material_kinds[kind], name,
            suggestion(name, embedded_names(folder)));
    toml root = toml_parse(path, use_description(kind, path, true), newest);
    root.built_in = true;
    return root;
}

void toml_check_keys(toml table, const char *known) {
    strings names = split(known, ' ');
    const char *key;
    json_t *member;
    json_object_foreach (value_of(table), key, member)
        if (!contains(names, key))
            toml_fault(table, key, "unknown key '%s'%s", key, suggestion(key, names));
}

const char *toml_text(toml table, const char *key) {
    json_t *value = value_of(toml_member(table, key));
    if (value && !json_is_string(value))
        toml_fault(table, key, "'%s' must be text in quotes", key);
    return json_string_value(value);
}

const char *toml_required_text(toml table, const char *key) {
    const char *text = toml_text(table, key);
    if (!text || !*text)
        toml_fault(table, key, "'%s' is missing", key);
    return text;
}

int64_t toml_integer(toml table, const char *key, int64_t least, int64_t most, int64_t by_default) {
    json_t *value = value_of(toml_member(table, key));
    if (!value)
        return by_default;
    int64_t number = json_integer_value(value);
    if (!json_is_integer(value) || number < least || number > most)
        toml_fault(table, key, "'%s' must be a whole number from %" PRId64 "%s", key, least,
                   most == INT64_MAX ? " up" : format(" to %" PRId64, most));
    return number;
}

double toml_number(toml table, const char *key, double by_default) {
    json_t *value = value_of(toml_member(table, key));
    if (value && (!json_is_number(value) || json_number_value(value) < 0))
        toml_fault(table, key, "'%s' must be a number, 0 or more", key);
    return value ? json_number_value(value) : by_default;
}

bool toml_flag(toml table, const char *key) {
    json_t *value = value_of(toml_member(table, key));
    if (value && !json_is_boolean(value))
        toml_fault(table, key, "'%s' must be true or false", key);
    return json_is_true(value);
}

static toml_list items_of(toml member) {
    toml_list list = {0};
    if (member.node && !json_is_array(value_of(member)))
        APPEND(list, member);
    size_t index;
    json_t *item;
    json_array_foreach (value_of(member), index, item)
        APPEND(list, ((toml){member.file, member.built_in, item}));
    return list;
}

strings toml_texts(toml table, const char *key) {
    strings texts = {0};
    toml_list list = items_of(toml_member(table, key));
    EACH (item, list) {
        json_t *value = value_of(*item);
        if (json_is_integer(value))
            APPEND(texts, format("%" JSON_INTEGER_FORMAT, json_integer_value(value)));
        else if (json_is_string(value))
            APPEND(texts, json_string_value(value));
        else
            toml_fault(*item, NULL, "'%s' must be a list of texts or whole numbers", key);
    }
    return texts;
}

strings toml_values(toml table, const wg_parameter *parameter) {
    strings texts = {0};
    toml_list list = items_of(toml_member(table, parameter->name));
    EACH (item, list) {
        json_t *value = value_of(*item);
        char *spelt = json_dumps(value, JSON_ENCODE_ANY | JSON_REAL_PRECISION(15));
        const char *text = format("%s", json_is_string(value) ? json_string_value(value) : spelt);
        free(spelt);
        wg_error error;
        if (wg_parse_parameter(parameter, format("'%s'", parameter->name), text, NULL, &error) !=
            WG_OK)
            toml_fault(*item, NULL, "%s", error.message);
        add_once(&texts, text);
    }
    return texts;
}

toml_list toml_tables(toml table, const char *key) {
    toml_list list = items_of(toml_member(table, key));
    EACH (item, list)
        if (!json_is_object(value_of(*item)))
            toml_fault(*item, NULL, "each '%s' must be a table, under [[%s]]", key, key);
    return list;
}

int toml_choice(toml table, const char *key, strings choices, int by_default) {
    const char *text = toml_text(table, key);
    if (!text)
        return by_default;
    for (size_t i = 0; i < choices.count; i++)
        if (same(choices.items[i], text))
            return (int)i;
    toml_fault(table, key, "'%s' cannot be '%s'%s", key, text, suggestion(text, choices));
}

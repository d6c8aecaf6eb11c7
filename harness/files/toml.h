// TOML files, with messages that name the file and line. Any fault ends the program.
#pragma once

#include <jansson.h>

#include "harness/files/materials.h"
#include "wedge/parameters.h"

// A table, an array or a value.
typedef struct {
    const char *file;
    bool built_in;
    json_t *node; // {"line": 3, "value": ...}, where a table's or array's members are nodes too
} toml;

typedef struct {
    toml *items;
    size_t count;
} toml_list;

// Both refuse a file whose `format` is newer than `newest`.
toml toml_parse(const char *file, const char *text, int newest);
toml toml_load(material_kind kind, const char *file, int newest);

// A file if `name` ends in .toml or has a slash, and otherwise the one built in from `folder`.
toml toml_find(const char *folder, material_kind kind, const char *name, int newest);

// A member whose node is NULL is missing.
toml toml_member(toml table, const char *key);

// At the member's line, or at the table's if `key` is NULL or missing.
PRINTF_LIKE(3) _Noreturn void toml_fault(toml table, const char *key, const char *pattern, ...);

// Refuses keys that are not among `known`, which are separated by spaces.
void toml_check_keys(toml table, const char *known);

// These give NULL, an empty list or `usual` for a missing key. A single value serves as a list.
const char *toml_text(toml table, const char *key);
const char *toml_required_text(toml table, const char *key);
int64_t toml_integer(toml table, const char *key, int64_t least, int64_t most, int64_t by_default);
double toml_number(toml table, const char *key, double by_default);
bool toml_flag(toml table, const char *key);
strings toml_texts(toml table, const char *key); // integers too, as text
toml_list toml_tables(toml table, const char *key);

// The values that the table gives a parameter, checked, as text.
strings toml_values(toml table, const wg_parameter *parameter);

// The place of the key's text among `choices`, or `usual`.
int toml_choice(toml table, const char *key, strings choices, int by_default);

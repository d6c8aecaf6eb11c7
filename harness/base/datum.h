// Values whose names and types only a kernel, a plugin or the machine knows: answers, parameters,
// counters. All that Wedge itself defines is a member of a struct.
#pragma once

#include "harness/base/base.h"

// Starts as {0}, which is missing. Its texts are printable.
typedef struct datum {
    struct datum *items; // of a list or a map
    size_t count;
    const char *name; // in a map; "" in a list
    enum { IS_MISSING, IS_NULL, IS_FLAG, IS_WHOLE, IS_REAL, IS_TEXT, IS_LIST, IS_MAP } type;
    union {
        int64_t whole; // or a flag
        double real;
        const char *text;
    };
    const char *exact; // of an id, which need not be printable; or NULL
} datum;

datum as_flag(bool flag);
datum as_whole(uint64_t whole);
datum as_real(double real);      // null if it is not finite
datum as_number(double number);  // whole if it can be
datum as_text(const char *text); // missing if it is NULL
datum as_id(const char *id);     // a text that JSON has exactly, and a terminal as printable
datum as_texts(strings texts);

// Replaces a member of that name. A missing value is left out.
void put(datum *map, const char *name, datum value);
void push(datum *list, datum item);

typedef struct {
    const char *name;
    datum value;
} named_datum;

// MAP({"id", as_text(id)}, ...)
#define MAP(...) as_map((const named_datum[]){__VA_ARGS__, {NULL}})
datum as_map(const named_datum *members);

// The member of that name, made if need be. The pointer lasts until the map next grows.
datum *child(datum *map, const char *name);

// These give a missing datum, NaN or NULL where there is nothing of the kind.
datum member(datum map, const char *name);
double number_of(datum value);
double number_at(datum map, const char *name);
const char *text_at(datum map, const char *name);
const char *show_datum(datum value);

bool is_false(datum value);
bool is_equal(datum a, datum b);

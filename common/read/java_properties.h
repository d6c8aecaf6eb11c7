// Java's .properties files, in which Graphalytics describes its graphs.
#pragma once

#include <stdint.h>

#include "common/read/unwrap/stream.h"

enum { WG_LONGEST_PROPERTY = 4096 };

// Starts as {text}.
typedef struct {
    wg_span rest;
    uint64_t line; // on which the property in hand ends
    bool too_long; // that line, which ends the reading
    const char *key, *value;
    char room[WG_LONGEST_PROPERTY + 2];
} wg_property_reader;

// False behind the last. The key and value last until the next call.
bool wg_next_property(wg_property_reader *reader);

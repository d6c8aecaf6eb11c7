// Outside programs, described in TOML, that compete beside the variants.
#pragma once

#include <regex.h>

#include "harness/plan/plan.h"

typedef struct peer {
    const char *name;
    const wg_kernel_descriptor *asked;
    bool serial;
    wg_format input;    // WG_FORMAT_AUTO for the data set's own file
    strings command;    // with its placeholders
    const char *script; // the text of {script}, or NULL
    // The first group of each is the number. Without `seconds`, the whole process is timed.
    regex_t *answer, *seconds, *seconds_from;
    double unit; // of its times, in seconds
} peer;

typedef struct {
    peer *items;
    size_t count;
} peers;

// Each name is that of a description built in, or a file's. Ends the program if one is bad.
peers load_peers(strings names);

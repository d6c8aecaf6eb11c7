// The names of formats and delimiters, and how a file was understood.
#pragma once

#include "harness/support/json.h"
#include "wedge/run.h"

const char *format_name(wg_format known);

// Takes the usual other names too, such as csv and gr. Returns NULL, or what is wrong.
const char *lookup_format(const char *text, wg_format *found);

// Takes a name such as tab, or the mark itself. Returns NULL, or what is wrong.
const char *lookup_delimiter(const char *text, char *found);
const char *delimiter_name(char delimiter);

// Without the endings of formats and of compression.
const char *graph_name(const char *file);

// The `input` of --json and of results.json.
json_t *describe_reading(const wg_reading *reading);

// Prints what the library remarked on the file, and forgets it.
void show_remarks(const char *path, wg_run *run);

// The names of formats, and how a file was understood.
#pragma once

#include "harness/support/json.h"
#include "wedge/run.h"

const char *format_name(wg_format known);

// Without the endings of formats and of compression.
const char *graph_name(const char *file);

// The `input` of --json and of results.json.
json_t *describe_reading(const wg_reading *reading);

// Prints what the library remarked on the file, and forgets it.
void show_remarks(const char *path, wg_run *run);

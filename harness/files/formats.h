// The names of formats, how a file was understood, and files for the library to write.
#pragma once

#include "common/write/write.h"
#include "harness/base/datum.h"
#include "harness/files/files.h"

const char *format_name(wg_format known);

strings graph_kinds(void);

// Without the endings of formats and of compression.
const char *graph_name(const char *file);

// The `input` of --json and of results.json.
datum describe_reading(const wg_reading *reading);

// Prints what the library remarked on the file, and forgets it.
void show_remarks(const char *path, wg_run *run);

typedef struct {
    wg_format format; // WG_FORMAT_EDGES for rows
    wg_listing listing;
    bool compressed;
} output_format;

// What --output-format names among the choices, perhaps with .gz behind it; `auto` is what the
// path's ending names. Without that option it is the ending's format if that is among `by_ending`,
// and otherwise tsv, with a warning if the ending says something else.
output_format choose_output_format(const char *named, const char *path, const char *choices,
                                   const char *by_ending);

typedef struct {
    wg_destination to;
    wg_format format;
    output *file, *ids;
} graph_output;

graph_output *open_graph_output(const char *path, output_format how);

// Ends the program, leaving no file, unless the status is WG_OK. Prints what could not be written.
void close_graph_output(graph_output *out, wg_status status, wg_run *run);

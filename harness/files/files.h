// Files and folders. Any failure ends the program with a message that names the path.
#pragma once

#include <stdio.h>

#include "harness/base/base.h"
#include "harness/files/streams.h"

// A file that appears under its name only when it is whole. "-" is standard output, and a device or
// a pipe is written directly.
typedef struct output {
    FILE *file;
    const char *path;
    const char *temporary, *final; // NULL when written directly
    output_stream *written;
} output;

// From now on open_output refuses this file, by whatever name. NULL is allowed, and "-" is the file
// that standard input comes from.
void protect_file(const char *path);

// The graph's file, and those that may be read beside it.
strings files_of_graph(const char *path);

// protect_file for each of those.
void protect_graph(const char *path);

// A number that changes when one of those files does.
uint64_t stamp_of_graph(const char *path);

output *open_output(const char *path);
void close_output(output *out);

// For files that make sense only together: those closed between these calls get their names at the
// second.
void hold_outputs(void);
void release_outputs(void);

// Ends the program if a write to it has failed.
void check_output(const output *out);

// Closes it, and leaves what had the name before.
void discard_output(output *out);

// Takes away the files that are not whole yet. A signal handler may call it.
void remove_unfinished(void);

void write_file(const char *path, const char *text);

// NULL if the file cannot be read.
char *read_file(const char *path);

// For files that a person writes, and for those of a run.
enum { MOST_SETTINGS_BYTES = 1 << 20, MOST_RESULTS_BYTES = 1 << 30 };

// read_file for a user's file that is to be parsed. Ends the program if it has over `most_bytes`,
// or a NUL.
char *read_text(const char *path, size_t most_bytes);

typedef struct {
    char *items; // followed by a NUL
    size_t count;
} byte_list;

// Empty if the file cannot be read.
byte_list read_bytes(const char *path);

bool exists(const char *path);
bool is_regular_file(const char *path);
bool is_same_file(const char *a, const char *b);

// With its parents.
void make_folder(const char *path);

const char *base_name(const char *path);
const char *folder_of(const char *path);
const char *absolute_path(const char *path);

// A path that stands in that file, and counts from its folder.
const char *path_beside(const char *file, const char *path);

// A name with only letters, digits, '.', '_' and '-'. Different texts give different names.
const char *file_safe(const char *text);

// Opens a file under TMPDIR that has no name, and so is gone however the program ends. `path` is
// one by which other processes can open it, while this one lives.
FILE *open_scratch(const char **path);

// This program's own file.
const char *own_path(void);

// A line of /proc/self/status, such as "VmHWM:", in bytes; NaN if there is none.
double memory_figure(const char *key);

// The text of a file that the build compiled into the program, by its path in the source tree.
const char *embedded(const char *path);

// The TOML files compiled in from a folder, without folder and ending.
strings embedded_names(const char *folder);

typedef struct {
    const char *path, *text;
} embedded_file;

// Ends with a NULL path.
extern const embedded_file embedded_files[];

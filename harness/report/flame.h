// Folded stacks on disk, and flame graphs of them.
#pragma once

#include "harness/support/json.h"

// Writes {"outer;inner": microseconds} under flame/, and returns the path from the run's folder.
const char *save_stacks(const char *folder, const json_t *record, json_t *stacks);

// The stacks that a row of results points at, or NULL if it has none or they are gone.
json_t *load_stacks(const char *folder, const json_t *record);

// What the files of a row's flame graph are called, without an ending.
const char *flame_name(const json_t *record);

// Writes an SVG that zooms and searches. With `before`, frames are coloured by how their time
// changed from there: orange for more, blue for less.
void write_flame_graph(const char *path, const char *title, json_t *stacks, json_t *before);

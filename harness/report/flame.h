// Flame graphs of folded stacks.
#pragma once

#include "harness/results/profiles.h"

// Writes an SVG that zooms and searches. With `before`, frames are coloured by how their time
// changed from there: orange for more, blue for less.
void write_flame_graph(const char *path, const char *title, json_t *stacks, json_t *before);

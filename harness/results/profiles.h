// Folded stacks on disk. In memory they map "outer;inner" to microseconds.
#pragma once

#include "harness/results/results.h"

const char *stacks_file(const char *folder, const result_row *row);

// Writes them under flame/, and points the row at the file.
void save_stacks(const char *folder, result_row *row, datum stacks);

// Empty if the row has none, or they are gone.
datum load_stacks(const char *folder, const result_row *row);

// Source lines move from one build to the next, so stacks are compared without them.
datum without_lines(datum stacks);

// What the files of a row's flame graph are called, without an ending.
const char *flame_name(const result_row *row);

// Writes millions of lines quickly: threads format runs of them, which are written in order.
#pragma once

#include <stdio.h>

#include "harness/support/base.h"
#include "wedge/graph.h"

typedef struct {
    char *bytes;
    size_t size, room;
} line_buffer;

void put_bytes(line_buffer *line, const void *bytes, size_t size);
void put_char(line_buffer *line, char c);
void put_integer(line_buffer *line, uint64_t value);

// Between double quotes, with its own doubled.
void put_quoted(line_buffer *line, const char *text);

// The index-th name if there are names, and otherwise `id`. It is in quotes if it would not survive
// between tabs.
void put_id(line_buffer *line, wg_names names, uint32_t index, uint64_t id);

// With as few digits as read back to the same double. Infinity is "Infinity".
void put_real(line_buffer *line, double value);

// Appends the text for one index, with its line ends. Threads call it at once.
typedef void line_writer(line_buffer *line, size_t index, const void *context);

// Stops early if the file fails; the error stays on the file.
void write_lines(FILE *file, size_t count, line_writer *write, const void *context);

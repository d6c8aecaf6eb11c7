// Writes millions of lines quickly: threads format runs of them, which are written in order.
#pragma once

#include <stdio.h>

#include "wedge/graph.h"

typedef struct {
    char *bytes;
    size_t size, room;
    bool failed; // memory ran out
} wg_line_buffer;

void wg_put_bytes(wg_line_buffer *line, const void *bytes, size_t size);
void wg_put_text(wg_line_buffer *line, const char *text);
void wg_put_char(wg_line_buffer *line, char c);
void wg_put_integer(wg_line_buffer *line, uint64_t value);

// Between double quotes, with its own doubled.
void wg_put_quoted(wg_line_buffer *line, const char *text);

// The index-th name if there are names, and otherwise `id`. It is in quotes if it would not survive
// between tabs.
void wg_put_id(wg_line_buffer *line, wg_names names, uint32_t index, uint64_t id);

// With as few digits as read back to the same double. Infinity is "Infinity".
void wg_put_real(wg_line_buffer *line, double value);

// Appends the text for one index, with its line ends. Threads call it at once.
typedef void wg_line_writer(wg_line_buffer *line, size_t index, const void *context);

// Returns false, with errno, if the file fails or memory runs out.
bool wg_write_lines(FILE *file, size_t count, wg_line_writer *write, const void *context);

// A stream's text as windows of whole lines. A plain file is mapped and is one window. Anything
// else comes through two buffers in turn, so its text is never held whole and one window can be
// filled while the last is parsed.
#pragma once

#include <stdint.h>

#include "common/read/unwrap/stream.h"

typedef struct {
    wg_stream *stream;
    wg_span window;    // what has not been parsed yet; move `begin` on by whole lines
    uint64_t lines;    // before the window
    wg_span uncounted; // and more of them, which were skipped in the map
    size_t longest_line;
    char *map;
    struct {
        char *bytes;
        size_t room;
    } buffers[2];
    int current;
    const char *filled_end; // behind the unfinished line that follows the window
    bool finished;
} wg_text;

// Close the text whatever this returns. A byte-order mark is left out.
wg_status wg_text_open(wg_text *text, wg_stream *stream, bool may_map, size_t longest_line);

// Adds one buffer of text to the window, if there is more. The bytes that it had stay where they
// are until the next call.
wg_status wg_text_advance(wg_text *text);

// Advances until the window is at least `bytes` long or the text ends.
wg_status wg_text_extend(wg_text *text, size_t bytes);

// WG_BAD_INPUT, with a message that names the file and the line that the window starts with.
__attribute__((format(printf, 2, 3))) wg_status wg_text_fault(const wg_text *text,
                                                              const char *format, ...);

// Moves the window on to a line that is in it.
void wg_text_skip_to(wg_text *text, const char *line);

// The same as wg_text_fault, for the line of a place in the window.
__attribute__((format(printf, 3, 4))) wg_status
wg_text_fault_at(const wg_text *text, const char *place, const char *format, ...);

// Moves the window past one line.
wg_status wg_text_skip_line(wg_text *text);

// Says that a part of the text has been parsed, so that its pages need not stay resident.
void wg_text_release(const wg_text *text, wg_span part);

void wg_text_close(wg_text *text);

// Where the next line starts. A line ends with LF, CRLF, CR or the end of the text.
static inline const char *wg_next_line(const char *at, const char *end) {
    while (at < end && *at != '\n' && *at != '\r')
        at++;
    at += at < end && *at == '\r';
    return at + (at < end && *at == '\n');
}

// A file's text as windows of whole lines. A plain file is mapped and is one window; gzip and pipes
// come through a buffer, so their text is never held whole.
#pragma once

#include "common/read/stream.h"

typedef struct {
    const char *begin, *end;
} wg_span;

typedef struct {
    wg_stream stream;
    char *map;
    char *buffer;
    size_t room;
    wg_span rest; // the unfinished line behind the last window
    bool started, finished;
} wg_text;

// Close the text whatever this returns.
wg_status wg_text_open(wg_text *text, const char *path, wg_error *error);

// The window is empty at the end, and is valid until the next call.
wg_status wg_text_next(wg_text *text, wg_span *window, wg_error *error);

// Says that a part of the window has been parsed, so that its pages need not stay resident.
void wg_text_release(const wg_text *text, wg_span part);

void wg_text_close(wg_text *text);

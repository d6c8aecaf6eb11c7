// The bytes of a file or pipe, unpacked if they are gzip.
#pragma once

#include "wedge/memory.h"

typedef struct {
    const char *path;
    int descriptor;
    size_t plain_size; // of a regular file that needs no unpacking; otherwise 0
    unsigned char *input;
    size_t input_next, input_end;
    struct inflate_state *gzip;
    bool inside_member;
    wg_pool pool;
} wg_stream;

// Close the stream whatever this returns.
wg_status wg_stream_open(wg_stream *stream, const char *path, wg_error *error);

// Fills the buffer. *count is less than `room` only at the end.
wg_status wg_stream_read(wg_stream *stream, char *buffer, size_t room, size_t *count,
                         wg_error *error);

void wg_stream_close(wg_stream *stream);

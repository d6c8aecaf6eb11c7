#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "common/file_io.h"
#include "common/read/unwrap/stream.h"

enum { BUFFER_BYTES = 256 << 10 };

static wg_status copy(wg_stream *stream, const char *folder, int *file) {
    char *buffer = WG_TAKE(&stream->pool, BUFFER_BYTES, char);
    if (!buffer)
        return wg_out_of_memory(stream->error);
    *file = wg_open_nameless(folder);
    size_t got = 0;
    for (uint64_t size = 0; *file >= 0 && wg_write_at(*file, buffer, got, size);) {
        size += got;
        wg_status status = wg_stream_read(stream, buffer, BUFFER_BYTES, &got);
        if (status != WG_OK || got == 0)
            return status;
    }
    return wg_fail(stream->error, WG_FAILED,
                   "cannot write a scratch file in %s: %s; --scratch names another folder", folder,
                   strerror(errno));
}

wg_status wg_spool_stream(wg_stream *stream, const char *folder) {
    int file = -1;
    wg_status status = copy(stream, folder, &file);
    if (status == WG_OK) {
        const wg_stream before = *stream;
        char path[40];
        snprintf(path, sizeof path, "/proc/self/fd/%d", file);
        wg_stream_close(stream);
        status = wg_stream_open_raw(stream, path, before.error);
        stream->path = before.path;
        stream->member = before.member;
        stream->regular = before.regular;
        memcpy(stream->name, before.name, sizeof before.name);
        memcpy(stream->label, before.label, sizeof before.label);
    }
    if (file >= 0)
        close(file);
    return status;
}

#include "common/read/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <isa-l/igzip_lib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/bits.h"
#include "common/read/format.h"

// Makes the cost of a system call small beside that of the copy.
enum { INPUT_BYTES = 64 << 10 };

static wg_status system_fault(const wg_stream *stream, wg_error *error) {
    return wg_fail(error, WG_BAD_INPUT, "%s: %s", stream->path, strerror(errno));
}

// Reads more input once all is used. It stays empty at the end of the file.
static wg_status refill(wg_stream *stream, wg_error *error) {
    if (stream->input_next < stream->input_end)
        return WG_OK;
    stream->input_next = stream->input_end = 0;
    while (stream->input_end < INPUT_BYTES) {
        ssize_t got = read(stream->descriptor, stream->input + stream->input_end,
                           INPUT_BYTES - stream->input_end);
        if (got == 0)
            break;
        if (got > 0)
            stream->input_end += (size_t)got;
        else if (errno != EINTR)
            return system_fault(stream, error);
    }
    return WG_OK;
}

wg_status wg_stream_open(wg_stream *stream, const char *path, wg_error *error) {
    *stream = (wg_stream){.path = path, .descriptor = open(path, O_RDONLY | O_CLOEXEC)};
    struct stat about;
    if (stream->descriptor < 0 || fstat(stream->descriptor, &about) != 0)
        return system_fault(stream, error);
    stream->input = WG_TAKE(&stream->pool, INPUT_BYTES, unsigned char);
    if (!stream->input)
        return wg_out_of_memory(error);
    wg_status status = refill(stream, error);
    if (status != WG_OK)
        return status;
    if (stream->input_end >= 2 && stream->input[0] == 0x1f && stream->input[1] == 0x8b) {
        stream->gzip = WG_TAKE(&stream->pool, 1, struct inflate_state);
        if (!stream->gzip)
            return wg_out_of_memory(error);
    } else if (S_ISREG(about.st_mode)) {
        stream->plain_size = (size_t)about.st_size;
    }
    return wg_check_file_name(path, error);
}

static wg_status inflate_some(wg_stream *stream, char *buffer, size_t room, size_t *count,
                              wg_error *error) {
    struct inflate_state *gzip = stream->gzip;
    bool at_end = stream->input_next == stream->input_end;
    *count = 0;
    if (!stream->inside_member) {
        isal_inflate_init(gzip);
        gzip->crc_flag = ISAL_GZIP;
    }
    gzip->next_in = stream->input + stream->input_next;
    gzip->avail_in = (uint32_t)(stream->input_end - stream->input_next);
    gzip->next_out = (uint8_t *)buffer;
    gzip->avail_out = (uint32_t)wg_min(room, INT32_MAX);
    if (isal_inflate(gzip) < 0)
        return wg_fail(error, WG_BAD_INPUT, "%s: the gzip data is damaged", stream->path);
    stream->input_next = stream->input_end - gzip->avail_in;
    stream->inside_member = gzip->block_state != ISAL_BLOCK_FINISH;
    *count = (size_t)((char *)gzip->next_out - buffer);
    if (at_end && stream->inside_member && *count == 0)
        return wg_fail(error, WG_BAD_INPUT, "%s: the gzip data ends early; the file is truncated",
                       stream->path);
    return WG_OK;
}

wg_status wg_stream_read(wg_stream *stream, char *buffer, size_t room, size_t *count,
                         wg_error *error) {
    wg_status status = WG_OK;
    for (*count = 0; status == WG_OK && *count < room;) {
        status = refill(stream, error);
        size_t step = wg_min(stream->input_end - stream->input_next, room - *count);
        if (status != WG_OK || (step == 0 && !stream->inside_member))
            break;
        if (stream->gzip) {
            status = inflate_some(stream, buffer + *count, room - *count, &step, error);
        } else {
            memcpy(buffer + *count, stream->input + stream->input_next, step);
            stream->input_next += step;
        }
        *count += step;
    }
    return status;
}

void wg_stream_close(wg_stream *stream) {
    if (stream->descriptor >= 0)
        close(stream->descriptor);
    wg_pool_free(&stream->pool);
}

// Writes gzip, through ISA-L.
#include <stdlib.h>

#include "common/bits.h"
#include "common/write/write.h"
#include "format_config.h"

#if WG_HAS_ISAL
#include <isa-l/igzip_lib.h>

typedef struct {
    FILE *file;
    struct isal_zstream stream;
    uint8_t tables[ISAL_DEF_LVL2_DEFAULT];
    uint8_t packed[1 << 16];
} compressor;

static bool deflate_all(compressor *state) {
    struct isal_zstream *stream = &state->stream;
    do {
        stream->next_out = state->packed;
        stream->avail_out = sizeof state->packed;
        if (isal_deflate(stream) != COMP_OK)
            return false;
        size_t size = sizeof state->packed - stream->avail_out;
        if (fwrite(state->packed, 1, size, state->file) != size)
            return false;
    } while (stream->end_of_stream ? stream->internal_state.state != ZSTATE_END
                                   : stream->avail_in > 0);
    return true;
}

static ssize_t write_some(void *cookie, const char *bytes, size_t size) {
    compressor *state = cookie;
    for (size_t done = 0, step; done < size; done += step) {
        step = wg_min(size - done, INT32_MAX);
        state->stream.next_in = (uint8_t *)bytes + done;
        state->stream.avail_in = (uint32_t)step;
        if (!deflate_all(state))
            return 0;
    }
    return (ssize_t)size;
}

static int finish(void *cookie) {
    compressor *state = cookie;
    state->stream.end_of_stream = 1;
    bool whole = deflate_all(state);
    free(state);
    return whole ? 0 : EOF;
}

wg_status wg_compress_to(FILE *file, FILE **compressing, wg_error *error) {
    compressor *state = calloc(1, sizeof *state);
    if (!state)
        return wg_out_of_memory(error);
    state->file = file;
    isal_deflate_init(&state->stream);
    state->stream.gzip_flag = IGZIP_GZIP;
    state->stream.level = 2;
    state->stream.level_buf = state->tables;
    state->stream.level_buf_size = sizeof state->tables;
    *compressing =
        fopencookie(state, "w", (cookie_io_functions_t){.write = write_some, .close = finish});
    if (*compressing)
        return WG_OK;
    free(state);
    return wg_out_of_memory(error);
}
#else
wg_status wg_compress_to(FILE *file, FILE **compressing, wg_error *error) {
    *compressing = file;
    return wg_fail(error, WG_BAD_INPUT, "this build lacks ISA-L, which writing gzip needs");
}
#endif

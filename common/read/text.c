#include "common/read/text.h"

#include <omp.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "common/read/format.h"

// Bytes of a buffered window for each thread, few enough to be in the cache when they are parsed.
enum { WINDOW_BYTES = 2 << 20 };

wg_status wg_text_open(wg_text *text, const char *path, wg_error *error) {
    *text = (wg_text){0};
    wg_status status = wg_stream_open(&text->stream, path, error);
    if (status != WG_OK)
        return status;
    if (text->stream.plain_size) {
        char *map =
            mmap(NULL, text->stream.plain_size, PROT_READ, MAP_PRIVATE, text->stream.descriptor, 0);
        // Some file systems cannot map; the buffer serves them too.
        if (map != MAP_FAILED) {
            text->map = map;
            return WG_OK;
        }
    }
    text->room = (size_t)omp_get_max_threads() * WINDOW_BYTES - WG_PADDING;
    text->buffer = WG_TAKE(&text->stream.pool, text->room, char);
    text->rest = (wg_span){text->buffer, text->buffer};
    return wg_pool_status(&text->stream.pool, error);
}

// Moves the unfinished line to the front of the buffer, which doubles if the line fills it.
static bool keep_rest(wg_text *text, size_t kept) {
    char *old = text->buffer;
    if (kept == text->room) {
        text->room *= 2;
        text->buffer = WG_TAKE(&text->stream.pool, text->room, char);
        if (!text->buffer)
            return false;
    }
    memmove(text->buffer, text->rest.begin, kept);
    if (old != text->buffer)
        wg_pool_drop(&text->stream.pool, old);
    return true;
}

static wg_status next_buffered(wg_text *text, wg_span *window, wg_error *error) {
    while (window->begin == window->end && !text->finished) {
        size_t kept = (size_t)(text->rest.end - text->rest.begin);
        if (!keep_rest(text, kept))
            return wg_out_of_memory(error);
        size_t got;
        wg_status status =
            wg_stream_read(&text->stream, text->buffer + kept, text->room - kept, &got, error);
        if (status != WG_OK)
            return status;
        const char *end = text->buffer + kept + got;
        const char *newline = memrchr(text->buffer, '\n', kept + got);
        text->finished = kept + got < text->room;
        const char *cut = text->finished ? end : newline ? newline + 1 : text->buffer;
        *window = (wg_span){text->buffer, cut};
        text->rest = (wg_span){cut, end};
    }
    return WG_OK;
}

wg_status wg_text_next(wg_text *text, wg_span *window, wg_error *error) {
    *window = (wg_span){0};
    wg_status status = WG_OK;
    if (!text->map)
        status = next_buffered(text, window, error);
    else if (!text->started)
        *window = (wg_span){text->map, text->map + text->stream.plain_size};
    if (status == WG_OK && !text->started)
        status = wg_check_file_start(text->stream.path, window->begin,
                                     (size_t)(window->end - window->begin), error);
    text->started = true;
    return status;
}

void wg_text_release(const wg_text *text, wg_span part) {
    if (!text->map)
        return;
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    size_t first = (size_t)(part.begin - text->map) / page * page;
    size_t end = (size_t)(part.end - text->map) / page * page;
    madvise(text->map + first, end - first, MADV_DONTNEED);
}

void wg_text_close(wg_text *text) {
    if (text->map)
        munmap(text->map, text->stream.plain_size);
    wg_stream_close(&text->stream);
}

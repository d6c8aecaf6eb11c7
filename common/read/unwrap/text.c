#include "common/read/unwrap/text.h"

#include <inttypes.h>
#include <omp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "common/bits.h"

// Bytes of a buffered window for each thread, few enough to be in the cache when they are parsed.
enum { WINDOW_BYTES = 1 << 20 };

// One thread fills the window, and cannot keep more than so many busy.
enum { MOST_FED_THREADS = 8 };

static const char BYTE_ORDER_MARK[] = "\xef\xbb\xbf";

// The next window starts with what is left of this one.
wg_status wg_text_advance(wg_text *text) {
    if (text->finished)
        return WG_OK;
    wg_stream *stream = text->stream;
    size_t kept = (size_t)(text->filled_end - text->window.begin);
    if ((size_t)(text->filled_end - text->window.end) > text->longest_line)
        return wg_stream_fault(stream, "a line is longer than %zu bytes", text->longest_line);
    text->current = !text->current;
    char **bytes = &text->buffers[text->current].bytes;
    size_t *room = &text->buffers[text->current].room;
    if (!*bytes || *room < 2 * kept) {
        wg_pool_drop(&stream->pool, *bytes);
        *room = wg_max(2 * kept,
                       wg_min((size_t)omp_get_max_threads(), MOST_FED_THREADS) * WINDOW_BYTES -
                           WG_PADDING);
        *bytes = WG_TAKE(&stream->pool, *room, char);
        if (!*bytes)
            return wg_out_of_memory(stream->error);
    }
    if (kept)
        memcpy(*bytes, text->window.begin, kept);
    size_t got;
    wg_status status = wg_stream_read(stream, *bytes + kept, *room - kept, &got);
    const char *newline = memrchr(*bytes, '\n', kept + got);
    text->finished = kept + got < *room;
    text->filled_end = *bytes + kept + got;
    text->window = (wg_span){*bytes, text->finished ? text->filled_end
                                     : newline      ? newline + 1
                                                    : *bytes};
    return status;
}

wg_status wg_text_extend(wg_text *text, size_t bytes) {
    wg_status status = WG_OK;
    while (status == WG_OK && !text->finished && wg_span_size(text->window) < bytes)
        status = wg_text_advance(text);
    return status;
}

wg_status wg_text_open(wg_text *text, wg_stream *stream, bool may_map, size_t longest_line) {
    *text = (wg_text){.stream = stream, .longest_line = longest_line};
    if (may_map && wg_stream_is_plain(stream)) {
        char *map = mmap(NULL, stream->size, PROT_READ, MAP_PRIVATE, stream->descriptor, 0);
        // Some file systems cannot map; the buffers serve them too.
        if (map != MAP_FAILED) {
            text->map = map;
            text->window = (wg_span){map, map + stream->size};
            text->finished = true;
        }
    }
    wg_status status = wg_text_extend(text, 1);
    size_t mark = strlen(BYTE_ORDER_MARK);
    while (wg_span_size(text->window) >= mark &&
           memcmp(text->window.begin, BYTE_ORDER_MARK, mark) == 0)
        text->window.begin += mark;
    return status;
}

static wg_status fault_at(const wg_text *text, const char *place, const char *format,
                          va_list arguments) {
    char cause[sizeof(wg_error)];
    vsnprintf(cause, sizeof cause, format, arguments);
    uint64_t line = text->lines + 1;
    for (const char *at = text->uncounted.begin; at != text->uncounted.end; line++)
        at = wg_next_line(at, text->uncounted.end);
    for (const char *at = text->window.begin; at < place;) {
        at = wg_next_line(at, text->window.end);
        line += at <= place && at < text->window.end;
    }
    return wg_fail(text->stream->error, WG_BAD_INPUT, "%s:%" PRIu64 ": %s", text->stream->label,
                   line, cause);
}

wg_status wg_text_fault(const wg_text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    wg_status status = fault_at(text, text->window.begin, format, arguments);
    va_end(arguments);
    return status;
}

wg_status wg_text_fault_at(const wg_text *text, const char *place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    wg_status status = fault_at(text, place, format, arguments);
    va_end(arguments);
    return status;
}

void wg_text_skip_to(wg_text *text, const char *line) {
    while (text->window.begin < line) {
        text->window.begin = wg_next_line(text->window.begin, text->window.end);
        text->lines++;
    }
}

wg_status wg_text_skip_line(wg_text *text) {
    text->window.begin = wg_next_line(text->window.begin, text->window.end);
    text->lines++;
    return wg_text_extend(text, 1);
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
        munmap(text->map, text->stream->size);
}

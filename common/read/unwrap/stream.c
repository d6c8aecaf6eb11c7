#include "common/read/unwrap/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/bits.h"

enum {
    MOST_WRAPPINGS = 6,
    // Graphs shrink by less than 50 times. Past the allowance, a stream may not grow by more than
    // this.
    MOST_EXPANSION = 500,
    EXPANSION_ALLOWANCE = 64 << 20,
};

typedef enum { GZIP, COMPRESSED, ARCHIVE } wrapping_kind;

typedef struct {
    const char *magic;
    size_t size, offset;
    const char *ending;
    wrapping_kind kind;
} wrapping;

static const wrapping wrappings[] = {
    {"\x1f\x8b\x08", 3, 0, ".gz", GZIP},
    {"\x28\xb5\x2f\xfd", 4, 0, ".zst", COMPRESSED},
    {"\x50\x2a\x4d\x18", 4, 0, ".zst", COMPRESSED}, // a skippable frame, as pzstd starts with
    {"1AY&SY", 6, 4, ".bz2", COMPRESSED},
    {"\x17\x72\x45\x38\x50\x90", 6, 4, ".bz2", COMPRESSED}, // empty
    {"\3757zXZ\0", 6, 0, ".xz", COMPRESSED},
    {"PK\3\4", 4, 0, ".zip", ARCHIVE},
    {"ustar\0", 6, 257, ".tar", ARCHIVE},
    {"ustar  \0", 8, 257, ".tar", ARCHIVE},
};

bool wg_has_ending(const char *name, const char *endings) {
    size_t length = strlen(name);
    for (size_t size; endings && *endings; endings += size + (endings[size] == ' ')) {
        size = strcspn(endings, " ");
        if (length >= size && strncasecmp(name + length - size, endings, size) == 0)
            return true;
    }
    return false;
}

bool wg_starts_with(wg_span text, const char *start) {
    return wg_span_size(text) >= strlen(start) &&
           strncasecmp(text.begin, start, strlen(start)) == 0;
}

wg_status wg_stream_fault(const wg_stream *stream, const char *format, ...) {
    char cause[sizeof(wg_error)];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return wg_fail(stream->error, WG_BAD_INPUT, "%s: %s", stream->label, cause);
}

wg_layer *wg_push_layer(wg_stream *stream, size_t state_size) {
    wg_layer *layer = WG_TAKE(&stream->pool, 1, wg_layer);
    void *state = wg_pool_take(&stream->pool, 1, state_size);
    char *ahead = WG_TAKE(&stream->pool, WG_PEEK_BYTES, char);
    if (!layer || !state || !ahead)
        return NULL;
    *layer = (wg_layer){.stream = stream, .below = stream->top, .state = state, .ahead = ahead};
    return stream->top = layer;
}

static wg_status fill(wg_layer *layer, char *buffer, size_t room, size_t *count) {
    while (*count < room && !layer->ended) {
        size_t step = 0;
        wg_status status = layer->produce(layer, buffer + *count, room - *count, &step);
        if (status != WG_OK)
            return status;
        layer->ended = step == 0;
        *count += step;
    }
    return WG_OK;
}

wg_status wg_layer_peek(wg_layer *layer, wg_span *bytes) {
    wg_status status = WG_OK;
    if (layer->ahead_next == layer->ahead_end) {
        layer->ahead_next = layer->ahead_end = 0;
        status = fill(layer, layer->ahead, WG_PEEK_BYTES, &layer->ahead_end);
    }
    *bytes = (wg_span){layer->ahead + layer->ahead_next, layer->ahead + layer->ahead_end};
    return status;
}

void wg_layer_skip(wg_layer *layer, size_t count) {
    layer->ahead_next += count;
}

wg_status wg_stream_read(wg_stream *stream, void *buffer, size_t room, size_t *count) {
    wg_layer *layer = stream->top;
    *count = wg_min(layer->ahead_end - layer->ahead_next, room);
    memcpy(buffer, layer->ahead + layer->ahead_next, *count);
    wg_layer_skip(layer, *count);
    wg_status status = fill(layer, buffer, room, count);
    stream->delivered += *count;
    if (status == WG_OK && stream->delivered > EXPANSION_ALLOWANCE &&
        stream->delivered / MOST_EXPANSION > stream->consumed)
        return wg_stream_fault(
            stream,
            "it decompresses to over %d times its size, which no graph does; decompress "
            "it yourself if you trust it",
            MOST_EXPANSION);
    return status;
}

static wg_status read_descriptor(wg_layer *layer, char *buffer, size_t room, size_t *count) {
    ssize_t got;
    do
        got = read(layer->stream->descriptor, buffer, room);
    while (got < 0 && errno == EINTR);
    if (got < 0)
        return wg_stream_fault(layer->stream, "%s", strerror(errno));
    *count = (size_t)got;
    layer->stream->consumed += *count;
    return WG_OK;
}

static const wrapping *find_wrapping(wg_span head, const char *name, bool binary) {
    for (const wrapping *it = wrappings; it < wrappings + sizeof wrappings / sizeof *it; it++)
        if (wg_span_size(head) >= it->offset + it->size &&
            memcmp(head.begin + it->offset, it->magic, it->size) == 0 &&
            (wg_has_ending(name, it->ending) || !(binary || wg_has_ending(name, ".bin"))))
            return it;
    return NULL;
}

static wg_status unwrap(wg_stream *stream, bool binary) {
    for (int depth = 0; depth < MOST_WRAPPINGS; depth++) {
        wg_span head;
        wg_status status = wg_layer_peek(stream->top, &head);
        const wrapping *found = find_wrapping(head, stream->name, binary);
        if (status != WG_OK || !found)
            return status;
        if (wg_has_ending(stream->name, found->ending))
            stream->name[strlen(stream->name) - strlen(found->ending)] = '\0';
        status = found->kind == GZIP ? wg_push_gzip(stream)
                                     : wg_push_archive(stream, found->kind == ARCHIVE);
        if (status != WG_OK)
            return status;
    }
    return wg_stream_fault(stream, "it is wrapped in over %d archives", MOST_WRAPPINGS - 1);
}

wg_status wg_stream_open_raw(wg_stream *stream, const char *path, wg_error *error) {
    bool piped = strcmp(path, "-") == 0;
    *stream = (wg_stream){.path = path, .error = error};
    snprintf(stream->label, sizeof stream->label, "%s", piped ? "standard input" : path);
    // Of a very long path, the end tells the format.
    snprintf(stream->name, sizeof stream->name, "%s",
             path +
                 (strlen(path) < sizeof stream->name ? 0 : strlen(path) - sizeof stream->name + 1));
    stream->descriptor =
        piped ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
    struct stat about;
    if (stream->descriptor < 0 || fstat(stream->descriptor, &about) != 0)
        return wg_stream_fault(stream, "%s", strerror(errno));
    stream->regular = !piped && S_ISREG(about.st_mode);
    stream->size = stream->regular ? (size_t)about.st_size : 0;
    wg_layer *file = wg_push_layer(stream, 0);
    if (!file)
        return wg_out_of_memory(error);
    file->produce = read_descriptor;
    return WG_OK;
}

static wg_status open_member(wg_stream *stream, const char *path, const char *member, bool json,
                             bool binary, wg_error *error) {
    wg_status status = wg_stream_open_raw(stream, path, error);
    stream->member = member;
    stream->takes_json = json;
    return status == WG_OK ? unwrap(stream, binary) : status;
}

wg_status wg_stream_open(wg_stream *stream, const char *path, const char *member, bool binary,
                         wg_error *error) {
    wg_status status = open_member(stream, path, member, false, binary, error);
    // JSON beside another file describes that. Only where it stands alone is it the graph.
    if (status == WG_BAD_INPUT && stream->passed_json && !stream->in_archive && stream->regular) {
        wg_stream_close(stream);
        status = open_member(stream, path, NULL, true, binary, error);
    }
    if (status == WG_OK && !stream->in_archive)
        stream->member = NULL;
    return status;
}

bool wg_stream_is_plain(const wg_stream *stream) {
    return stream->size > 0 && !stream->top->below;
}

void wg_stream_close(wg_stream *stream) {
    for (wg_layer *layer = stream->top; layer; layer = layer->below)
        if (layer->close)
            layer->close(layer);
    if (stream->descriptor >= 0)
        close(stream->descriptor);
    wg_pool_free(&stream->pool);
}

// The bytes of a file or pipe, with every wrapping taken off: compression, archives, UTF-16 and
// UTF-32. Each wrapping is a layer that reads from the one below.
#pragma once

#include "wedge/memory.h"

// How far a layer can be looked into before it is read.
enum { WG_PEEK_BYTES = 64 << 10 };

typedef struct wg_layer {
    struct wg_stream *stream;
    struct wg_layer *below;
    // Gives at least one byte unless the layer has ended.
    wg_status (*produce)(struct wg_layer *layer, char *buffer, size_t room, size_t *count);
    void (*close)(struct wg_layer *layer); // may be NULL
    void *state;
    char *ahead; // bytes produced and not yet read
    size_t ahead_next, ahead_end;
    bool ended;
} wg_layer;

typedef struct wg_stream {
    const char *path;   // "-" is standard input
    const char *member; // the one to take from an archive; NULL to choose, or if this is none
    char name[1024];    // of the innermost file, without the endings of its wrappings
    char label[1024];   // for messages: the path, and the member if there is one
    wg_error *error;
    int descriptor;
    bool regular;        // it can be opened again
    bool unclosed_quote; // why the quote joiner failed
    bool in_archive;     // `name` is a member's
    bool has_arrays;     // it is NumPy's archive, whose members are read one after another
    bool takes_json;     // a member in JSON counts as a graph
    bool passed_json;    // one has been passed over
    bool transcoded;     // from UTF-16 or UTF-32
    size_t size;         // of a regular file
    size_t consumed, delivered;
    wg_layer *top;
    wg_pool pool;
} wg_stream;

// `binary` keeps bytes that only look like a wrapping from being taken for one, unless the name
// agrees. Close the stream whatever this returns; it must not be moved until then.
wg_status wg_stream_open(wg_stream *stream, const char *path, const char *member, bool binary,
                         wg_error *error);

// The same without taking anything off.
wg_status wg_stream_open_raw(wg_stream *stream, const char *path, wg_error *error);

// Adds the layers that text may need: from UTF-16 or UTF-32 to UTF-8, and from CR to LF.
wg_status wg_stream_as_text(wg_stream *stream);

// What the quote joiner puts for the line ends inside a quoted cell.
enum { WG_JOINED_LF = 0x1e, WG_JOINED_CR = 0x1d };

// Puts each row on one line, if `always` or if the first rows have a cell of several lines.
wg_status wg_join_quoted_lines(wg_stream *stream, bool always);

// In an archive of arrays, moves on to the next member. *found is false behind the last.
wg_status wg_next_member(wg_stream *stream, bool *found);

// Whether the file holds the stream's bytes as they are, so that it can be mapped.
bool wg_stream_is_plain(const wg_stream *stream);

// Copies a stream that has not been read to a scratch file in the folder, and makes it a plain
// stream of that.
wg_status wg_spool_stream(wg_stream *stream, const char *folder);

// Fills the buffer. *count is less than `room` only at the end.
wg_status wg_stream_read(wg_stream *stream, void *buffer, size_t room, size_t *count);

// WG_BAD_INPUT, with a message that starts with the stream's label.
__attribute__((format(printf, 2, 3))) wg_status wg_stream_fault(const wg_stream *stream,
                                                                const char *format, ...);

void wg_stream_close(wg_stream *stream);

// Any of the endings, which spaces separate, without regard to case. NULL stands for none.
bool wg_has_ending(const char *name, const char *endings);

typedef struct {
    const char *begin, *end;
} wg_span;

static inline size_t wg_span_size(wg_span span) {
    return (size_t)(span.end - span.begin);
}

// Without regard to case.
bool wg_starts_with(wg_span text, const char *start);

// For the layers.

// Puts a layer with zeroed state on top. NULL if memory ran out.
wg_layer *wg_push_layer(wg_stream *stream, size_t state_size);

// The next bytes, without using them up; empty only at the end. Before anything is used, there are
// WG_PEEK_BYTES of them or all.
wg_status wg_layer_peek(wg_layer *layer, wg_span *bytes);
void wg_layer_skip(wg_layer *layer, size_t count);

wg_status wg_push_gzip(wg_stream *stream);
wg_status wg_push_archive(wg_stream *stream, bool has_members);

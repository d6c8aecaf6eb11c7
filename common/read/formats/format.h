// What a format is: a constant descriptor in a file of its own, listed in formats/meson.build.
#pragma once

#include "common/read/reader.h"

typedef struct {
    wg_format id;
    const char *names;   // for --format, with spaces between; the first is its own
    const char *title;   // for messages
    const char *endings; // of its files' names, likewise; may be NULL
    bool binary;
    bool tabular; // its text is opened, and its dialect decided, before `read` is called
    bool takes_bipartite;
    bool has_labels;  // beside its ids
    bool has_members; // a file may hold several networks
    bool keeps_zeros; // it cannot leave out the edges of weight 0
    bool in_memory;   // all of a file is held while it is read
    // Of a binary format: the bytes that it takes for an arc.
    unsigned arc_bytes;
    // Whether the stream's first bytes show the format, whatever its name. May be NULL.
    bool (*recognise)(const wg_stream *stream, wg_span head);
    wg_status (*read)(wg_reader *reader);
} wg_format_descriptor;

// Ends with NULL.
extern const wg_format_descriptor *const wg_formats[];

// NULL for WG_FORMAT_AUTO.
const wg_format_descriptor *wg_describe_format(wg_format id);

// Says in the metadata that the file is of this format, and refuses the options that it cannot
// heed.
wg_status wg_take_format(wg_reader *reader, wg_format id);

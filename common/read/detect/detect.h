// Decides what a file is. A reading needs evidence: from the name, a banner, the headings or the
// shape of the rows. Where one fits it is taken, and where several do the file is refused with the
// flag for each.
#pragma once

#include "common/read/formats/format.h"

// As wg_stream_open, for a graph that is to be read with these options.
wg_status wg_open_graph_stream(wg_stream *stream, const char *path, const wg_input_options *input,
                               wg_error *error);

// Settles *format, which may be WG_FORMAT_AUTO, by the first bytes and the name, and names the rule
// that did. A text's stream gets the layers that make it UTF-8 with LF. A table of any kind counts
// as an edge list here.
wg_status wg_detect_format(wg_stream *stream, wg_format *format, const char **rule);

// Refuses, by its name, a format that Wedge does not read.
wg_status wg_refuse_foreign_binary(const wg_stream *stream, wg_span head);
wg_status wg_refuse_foreign_text(const wg_stream *stream, wg_span head);

// Opens the text of a table, moves it past its title and header, and fills in the dialect. If an
// edge list turns out to be a matrix or the like, this changes *format.
wg_status wg_detect_table(wg_reader *reader, wg_format *format);

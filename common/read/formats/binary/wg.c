// Wedge's own format, which common/store/ reads and writes.
#include "common/read/formats/format.h"
#include "common/store/read_arcs.h"
#include "common/store/wg_file.h"

static wg_status read_wg(wg_reader *reader) {
    const wg_options *options = &reader->run->options;
    if (!reader->pieces) {
        reader->finished = true;
        return wg_read_stored_arcs(reader->stream, options, reader->arcs, &reader->metadata);
    }
    wg_gatherer into = wg_begin_gathering(reader);
    wg_status status = wg_make_plain(reader);
    if (status == WG_OK)
        status = wg_read_stored_share(reader->stream, options, &into, &reader->metadata);
    return status == WG_OK ? wg_flush_gathered(&into) : status;
}

static bool recognise(const wg_stream *stream, wg_span head) {
    (void)stream;
    return wg_starts_wg_file(head);
}

const wg_format_descriptor wg_format_wg = {
    .id = WG_FORMAT_WG,
    .names = "wg",
    .title = "Wedge's .wg",
    .endings = ".wg",
    .binary = true,
    .keeps_zeros = true,
    .arc_bytes = 16,
    .recognise = recognise,
    .read = read_wg,
};

// GAP's serialised graph.
#include "common/read/formats/binary/gap.h"

static bool recognise(const wg_stream *stream, wg_span head) {
    return wg_has_size_of_gap_graph(stream, head, false);
}

static wg_status read_sg(wg_reader *reader) {
    return wg_read_gap_graph(reader, false);
}

const wg_format_descriptor wg_format_sg = {
    .id = WG_FORMAT_SG,
    .names = "sg",
    .title = "GAP's .sg",
    .endings = ".sg",
    .binary = true,
    .arc_bytes = 8,
    .recognise = recognise,
    .read = read_sg,
};

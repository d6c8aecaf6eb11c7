// GAP's serialised graph, with weights.
#include "common/read/formats/binary/gap.h"

static bool recognise(const wg_stream *stream, wg_span head) {
    return wg_has_size_of_gap_graph(stream, head, true);
}

static wg_status read_wsg(wg_reader *reader) {
    return wg_read_gap_graph(reader, true);
}

const wg_format_descriptor wg_format_wsg = {
    .id = WG_FORMAT_WSG,
    .names = "wsg",
    .title = "GAP's .wsg",
    .endings = ".wsg",
    .binary = true,
    .keeps_zeros = true,
    .arc_bytes = 16,
    .recognise = recognise,
    .read = read_wsg,
};

// Pairs of 64-bit ids, with no header, as NumPy's tofile writes its usual integers.
#include "common/read/formats/binary/records.h"

static wg_status read_bin64(wg_reader *reader) {
    return wg_read_records(reader, sizeof(uint64_t), false);
}

const wg_format_descriptor wg_format_bin64 = {
    .id = WG_FORMAT_BIN64,
    .names = "bin64",
    .title = "pairs of 64-bit ids",
    .endings = ".bin64",
    .binary = true,
    .takes_bipartite = true,
    .arc_bytes = 2 * sizeof(uint64_t),
    .read = read_bin64,
};

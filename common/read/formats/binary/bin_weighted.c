// Records of two 32-bit ids and a 32-bit weight, with no header.
#include "common/read/formats/binary/records.h"

static wg_status read_bin_weighted(wg_reader *reader) {
    return wg_read_records(reader, sizeof(uint32_t), true);
}

const wg_format_descriptor wg_format_bin_weighted = {
    .id = WG_FORMAT_BIN_WEIGHTED,
    .names = "bin-weighted",
    .title = "records of two 32-bit ids and a weight",
    .binary = true,
    .takes_bipartite = true,
    .arc_bytes = 3 * sizeof(uint32_t),
    .read = read_bin_weighted,
};

// GAP's serialised graph, .sg: a header, the offsets of the rows, and their entries, little-endian.
// In a .wsg file each entry has a 32-bit weight behind it.
#pragma once

#include "common/read/formats/format.h"

// Whether it has the size that its first bytes, as a header, call for.
bool wg_has_size_of_gap_graph(const wg_stream *stream, wg_span head, bool weighted);

wg_status wg_read_gap_graph(wg_reader *reader, bool weighted);

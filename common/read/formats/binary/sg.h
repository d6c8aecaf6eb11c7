// GAP's serialised graph, .sg: a header, the offsets of the rows, and their entries, little-endian.
// In a .wsg file each entry has a 32-bit weight behind it.
#pragma once

#include "common/read/gather.h"

// The size of a file that starts so; 0 if that is no header.
uint64_t wg_sg_size(wg_span head, bool weighted);

wg_status wg_read_sg(wg_stream *stream, bool weighted, const wg_options *options, wg_gatherer *into,
                     wg_metadata *metadata);

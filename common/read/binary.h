// The binary formats. All are little-endian.
#pragma once

#include "common/read/pieces.h"

// Pairs of 32-bit ids, with no header.
wg_status wg_read_bin(wg_stream *stream, wg_arcs *arcs);
wg_status wg_read_bin_pieces(wg_stream *stream, wg_pieces *pieces);

// GAP's serialised graph; a weighted one has a 32-bit weight behind each neighbour.
wg_status wg_read_sg(wg_stream *stream, bool weighted, const wg_options *options, wg_arcs *arcs,
                     wg_promise *promise);

// The format, by the name and the first bytes. WG_FORMAT_AUTO for text.
wg_status wg_detect_binary_format(wg_stream *stream, wg_format *format);

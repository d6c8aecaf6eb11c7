// Tells the binary formats apart, and reads the simplest. All are little-endian.
#pragma once

#include "common/read/pieces.h"

// Pairs of 32-bit ids, with no header.
wg_status wg_read_bin(wg_stream *stream, wg_arcs *arcs);
wg_status wg_read_bin_pieces(wg_stream *stream, wg_pieces *pieces);

// The format, by the name and the first bytes. WG_FORMAT_AUTO for text.
wg_status wg_detect_binary_format(wg_stream *stream, wg_format *format);

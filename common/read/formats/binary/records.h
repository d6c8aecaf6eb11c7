// Binary records with no header, little-endian. Only their values can tell one kind from another.
#pragma once

#include "common/read/formats/format.h"

// Refuses a file whose first bytes are likelier to be anything else than pairs of 32-bit ids.
wg_status wg_check_are_pairs(wg_stream *stream);

// Refuses binary data that has no name to go by, with the --format that would fit it.
wg_status wg_refuse_unnamed_records(const wg_stream *stream, wg_span head);

// A weight is a float, or an integer below 2^23, whose bits would be no normal float.
wg_status wg_read_records(wg_reader *reader, size_t id_bytes, bool weighted);

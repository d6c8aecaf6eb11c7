// Takes the arcs from a .wg file: all of them as they lie, or copies of a share.
#pragma once

#include "common/read/gather.h"

wg_status wg_read_stored_arcs(wg_stream *stream, const wg_options *options, wg_arcs *arcs,
                              wg_metadata *metadata);

// For a gatherer that has pieces.
wg_status wg_read_stored_share(wg_stream *stream, const wg_options *options, wg_gatherer *into,
                               wg_metadata *metadata);

// Takes arcs one by one, for the formats that are not text. If the file is read in pieces, it hands
// over each that is full, and leaves the last in the target.
#pragma once

#include "common/read/pieces.h"

typedef struct {
    wg_pieces *pieces; // may be NULL
    wg_error *error;
    wg_arc_writer arcs, lone;
    uint64_t room; // arcs until the piece is full
    wg_tally *tally;
} wg_gatherer;

wg_gatherer wg_gatherer_new(wg_arcs *target, wg_pieces *pieces, wg_tally *tally, wg_error *error);

wg_status wg_end_gathered_piece(wg_gatherer *into);

// Hands the open blocks to the target.
wg_status wg_flush_gathered(wg_gatherer *into);

// `position` is in a plain file.
static inline void wg_note_progress(wg_gatherer *into, const wg_stream *stream, uint64_t position) {
    if (into->pieces)
        into->pieces->bytes_read = wg_stream_is_plain(stream) ? position : stream->consumed;
}

// `weight` may be NULL.
static inline wg_status wg_gather(wg_gatherer *into, bool lone, uint64_t from, uint64_t to,
                                  const double *weight) {
    if (!wg_writer_add(lone ? &into->lone : &into->arcs, from, to, weight))
        return wg_out_of_memory(into->error);
    return --into->room ? WG_OK : wg_end_gathered_piece(into);
}

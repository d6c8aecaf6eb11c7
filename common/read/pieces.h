// Reads a file that is too large to hold: one share of it, or all of it a piece at a time.
#pragma once

#include "common/read/parse/body.h"

typedef struct wg_pieces {
    uint32_t share, share_count; // shares are runs of whole lines, even in bytes
    uint64_t memory;             // that one piece may take; with 0 there is only one
    bool strict;                 // refuse what cannot be read within that
    // A piece's blocks hold the file's own ids, or if it has names, places among those. `take` may
    // keep the piece by moving it away. With `memory`, a .wg file gives numbers of its own instead.
    wg_status (*take)(void *context, wg_arcs *piece);
    // If not NULL, it is told to forget all pieces whenever the file must be read again.
    void (*forget)(void *context);
    void *context;
    unsigned remedies;
    const wg_arcs *allowed; // if not NULL, has the only ids that may appear
    uint64_t bytes_read;    // of the file as it lies, so far

    // Without `forget`, this may come out with more than `remedies`: then read again with it.
    unsigned wanted;
    wg_metadata metadata;
    wg_tally tally;
    const char *path;
    bool regular; // it can be opened again
    char label[1024];
} wg_pieces;

wg_status wg_read_pieces(const char *path, wg_run *run, wg_pieces *pieces);

// Checks the file as wg_read would, once the tally is that of all shares.
wg_status wg_check_pieces(const wg_pieces *pieces, uint64_t vertex_count, wg_run *run);

// What follows is for the reader's parts.

// Gives `take` the arcs so far, and empties them. `names` is their table, or NULL for numeric ids.
wg_status wg_hand_over(wg_pieces *pieces, wg_arcs *arcs, wg_interner *names, wg_error *error);

// The same for what the body's sinks have written, which then start afresh.
wg_status wg_end_piece(wg_body *body, wg_error *error);

// Replaces the run's error by one that has the line, if it can.
void wg_locate_undeclared_vertex(const wg_pieces *read, wg_run *run);

// The bytes of the stream that make up the share. The last share has no end.
wg_status wg_locate_share(const wg_pieces *pieces, const wg_stream *stream, uint64_t *begin,
                          uint64_t *end);

// The last step of reading: from blocks of ids to arcs with dense ends and declared vertices.
#pragma once

#include "common/read/intern.h"
#include "wedge/arcs.h"
#include "wedge/run.h"

// What a file says of itself, to be applied to its arcs or checked against them.
typedef struct {
    const char *format; // its name, for messages
    bool guessed;       // from the lengths of its lines alone
    uint64_t line;      // of the counts
    bool has_count;
    bool only_advisory; // a disagreement is a remark and not an error
    uint64_t arc_count;
    bool undirected;
    uint64_t first_id, end_id; // these ids are vertices, with or without an arc
    bool closed;               // every vertex is declared
    uint64_t header_line;      // of a table; 0 for none
    // A first row of names that may be a header, with their hashes; 0 for none.
    uint64_t doubtful_line, doubtful_names[2];
} wg_promise;

// If the ids are `named`, the table has numbered them all; otherwise it may have begun to. If an
// arc has an end that a closed file lacks, this fails and leaves the declared ids, ascending, as
// the first id_limit of arcs->ids.
wg_status wg_finish_arcs(wg_arcs *arcs, wg_interner *table, bool named, const wg_promise *promise,
                         const wg_stream *stream, wg_run *run);

// Says that weights are used, if any of `all` arcs came with one.
void wg_remark_on_weights(wg_run *run, uint64_t weighted, uint64_t all);

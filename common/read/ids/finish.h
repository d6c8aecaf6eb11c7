// The last step of reading: from blocks of ids to arcs with dense ends and declared vertices.
#pragma once

#include "common/read/ids/intern.h"
#include "common/read/metadata.h"

// Puts the blocks in the order of the file, with those of lone vertices last.
void wg_sort_blocks(wg_arcs *arcs);

// If the ids are `named`, the table has numbered them all; otherwise it may have begun to. If an
// arc has an end that a closed file lacks, this fails and leaves the declared ids, ascending, as
// the first id_limit of arcs->ids.
wg_status wg_finish_arcs(wg_arcs *arcs, wg_interner *table, bool named, const wg_metadata *metadata,
                         const wg_stream *stream, wg_run *run);

// Of finished arcs. This takes a pass over them.
wg_status wg_count_vertices(const wg_arcs *arcs, uint64_t *count, wg_error *error);

// Whether this machine has the memory, so that a header's claim can be refused before it is tried.
bool wg_memory_holds(uint64_t count, uint64_t bytes_each);

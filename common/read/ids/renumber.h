// Gives the arcs dense ends, where the file's ids cannot index an array.
#pragma once

#include "common/read/ids/intern.h"
#include "wedge/arcs.h"

bool wg_ids_are_sparse(const wg_arcs *arcs);

// Replaces the block's ids by the table's numbers, unless that has been done. False if memory runs
// out.
bool wg_number_block(wg_interner *table, wg_number_reserve *reserve, wg_arc_block *block);

// Replaces each id by its place among the distinct ids, and keeps those in arcs->ids. The table is
// empty, or has numbered some of the blocks.
wg_status wg_renumber_ids(wg_arcs *arcs, wg_interner *table, wg_error *error);

// The ends are the table's numbers. Replaces them by places in order of first appearance, and keeps
// the names in arcs->names.
wg_status wg_order_names(wg_arcs *arcs, const wg_interner *table, wg_error *error);

// Replaces each end e by places[e].
void wg_replace_ends(const wg_arcs *arcs, const wg_vertex *places);

// Gives the arcs dense ends, where the file's ids cannot index an array.
#pragma once

#include "common/read/intern.h"
#include "wedge/arcs.h"

bool wg_ids_are_sparse(const wg_arcs *arcs);

// Replaces each id by its place among the distinct ids, and keeps those in arcs->ids.
wg_status wg_renumber_ids(wg_arcs *arcs, wg_error *error);

// The ends are the table's numbers. Replaces them by places in order of first appearance, and keeps
// the names in arcs->names.
wg_status wg_order_names(wg_arcs *arcs, const wg_interner *table, wg_error *error);

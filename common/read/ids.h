// Renumbering for ids that are too far apart to index an array.
#pragma once

#include "wedge/arcs.h"

bool wg_ids_are_sparse(const wg_arcs *arcs);

// Replaces each id by its place among the distinct ids, and keeps those in arcs->ids.
wg_status wg_renumber_ids(wg_arcs *arcs, const char *path, wg_error *error);

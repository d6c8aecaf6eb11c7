// Writes arcs in another format.
#pragma once

#include "harness/support/base.h"
#include "wedge/arcs.h"
#include "wedge/run.h"

bool can_write(wg_format wanted);

// Uses up the arcs, and returns what the format could not hold. Where it must renumber the vertices
// and `keep_ids` is set, their ids go to PATH.ids. Ends the program on failure, leaving no file.
strings write_graph(wg_arcs *arcs, wg_run *run, wg_format wanted, const char *path, bool keep_ids);

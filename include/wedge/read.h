// The read phase: from an edge list, plain or gzip, to arcs.
#pragma once

#include "wedge/variant.h"

WG_BEGIN_API

extern const wg_kernel wg_read_kernel;

// Reads `path` with the given reader. Sparse ids are renumbered, so that id_limit is of the order
// of the number of arcs. On failure `arcs` is empty and the message names the file.
wg_status wg_read(const wg_variant *reader, const char *path, wg_run *run, wg_arcs *arcs);

WG_END_API

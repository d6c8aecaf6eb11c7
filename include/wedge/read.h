// The read phase: from a graph file, in any of the formats of docs/inputs.md, to arcs.
#pragma once

#include <stdio.h>

#include "wedge/variant.h"

WG_BEGIN_API

extern const wg_kernel wg_read_kernel;

// Reads `path`, or with "-" standard input, with the given reader. Sparse ids are renumbered, so
// that id_limit is of the order of the number of arcs. On failure `arcs` is empty and the message
// names the file.
wg_status wg_read(const wg_variant *reader, const char *path, wg_run *run, wg_arcs *arcs);

// Reads and builds with the tuned variants, or maps a .wg file that holds the graph ready.
wg_status wg_load(const char *path, wg_run *run, wg_graph *graph);

// Writes arcs, as wg_read gave them, and the graph built from them, as a .wg file. The arcs are
// used up. `file` must be empty and seekable; messages call it `name`.
wg_status wg_store(wg_arcs *arcs, wg_run *run, FILE *file, const char *name);

WG_END_API

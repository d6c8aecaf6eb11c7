// Generated graphs as files.
#pragma once

#include <stdio.h>

#include "common/generate.h"
#include "harness/support/base.h"

strings graph_kinds(void);

// Writes an edge list with nothing but arcs, so that any other program reads it too. `name` is what
// a message calls the file; if it ends in .bin, the arcs are pairs of 32-bit ids.
wg_status write_synthetic(wg_recipe recipe, FILE *file, const char *name, wg_error *error);

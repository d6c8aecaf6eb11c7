// Writes arcs in another format.
#pragma once

#include <stdio.h>

#include "harness/support/base.h"
#include "wedge/arcs.h"
#include "wedge/run.h"

bool can_write(wg_format wanted);

// Uses up the arcs, and returns what the format could not hold. Where it must renumber the vertices
// their ids go to PATH.ids. Ends the program on failure, leaving no file.
strings write_graph(wg_arcs *arcs, wg_run *run, wg_format wanted, const char *path);

// Writes each edge once, between vertex numbers and not the ids. Only `weighted` keeps the weights
// and self-loops.
void write_clean_graph(const wg_graph *graph, bool weighted, wg_format wanted, const char *path);

// The edges alone, as an edge list, to an open file.
void write_clean_edges(const wg_graph *graph, FILE *file);

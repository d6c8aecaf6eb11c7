// Writes arcs in another format.
#pragma once

#include <stdio.h>

#include "harness/convert/values.h"
#include "harness/support/files.h"
#include "wedge/arcs.h"
#include "wedge/run.h"

// Ends the program if it cannot be.
void check_can_write(wg_format wanted);

// WG_FORMAT_AUTO if the ending names none that can be written.
wg_format format_by_ending(const char *path);

// Uses up the arcs, and returns what the format could not hold. Where it must renumber the vertices
// their ids go to PATH.ids. Ends the program on failure, leaving no file.
strings write_graph(wg_arcs *arcs, wg_run *run, wg_format wanted, output *out,
                    value_columns values);

static inline bool holds_values(wg_format known) {
    return known == WG_FORMAT_GRAPHML || known == WG_FORMAT_GEXF;
}

// A line for each vertex or edge; or, if the file's ending names a format that holds them, the
// graph with the values on its vertices.
void write_values(const wg_graph *graph, value_columns values, output *out);

// Writes each edge once, between vertex numbers and not the ids. Only `weighted` keeps the weights
// and self-loops.
void write_clean_graph(const wg_graph *graph, bool weighted, wg_format wanted, const char *path);

// The edges alone, as an edge list, to an open file.
void write_clean_edges(const wg_graph *graph, FILE *file);

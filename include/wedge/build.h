// The build phase: from arcs to the clean graph.
#pragma once

#include "wedge/variant.h"

WG_BEGIN_API

extern const wg_kernel wg_build_kernel;

// Joins the arcs by run->options.edges. Self-loops leave the rows and are kept in graph->loops.
// Repeats become one edge, whose weight is their sum, or with options.directed the least. The arcs
// are used up and freed, whatever the outcome.
wg_status wg_build(const wg_variant *builder, wg_arcs *arcs, wg_run *run, wg_graph *graph);

WG_END_API

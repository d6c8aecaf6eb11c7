// The tree of a search, as a second column: each vertex's parent is the one before it on a shortest
// path. As in the GAP suite, the source is its own. A vertex without a path has WG_UNREACHED.
#pragma once

#include "wedge/kernel.h"

extern const wg_parameter wg_parents_parameter;

#define WG_PARENT_QUANTITY                                                                         \
    { "parent", WG_VERTEX, "with parents: the vertex before it on a shortest path" }

// For a variant that finds the parents as it goes: the column, whose items are not set yet. NULL if
// they are not wanted, or if memory runs out, which the result's pool notes.
wg_vertex *wg_add_parents(const wg_graph *graph, const wg_options *options, wg_result *result);

// A kernel's `call`, with the first column that it declares. It finds the parents from the hops or
// distances, unless the variant has. By distances, a variant may leave some at WG_UNREACHED.
wg_status wg_search_with_parents(const wg_quantity *column, const wg_variant *variant,
                                 const wg_graph *graph, wg_run *run, wg_result *result);

// A kernel's `call_on_file`. Parents need the rows, which such a variant never holds.
wg_status wg_search_file(const wg_variant *variant, const char *path, wg_run *run,
                         wg_graph *outline, wg_result *result);

// A kernel's `verify`. A result without parents, as a peer's, is judged by its first column.
wg_status wg_verify_search(const wg_kernel_descriptor *kernel, const wg_graph *graph,
                           const wg_options *options, const wg_result *expected,
                           const wg_result *found, wg_error *error);

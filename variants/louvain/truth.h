// Known communities, to compare those that were found with, or to start from.
#pragma once

#include "wedge/louvain.h"

// The file has a vertex and its label in each row, or a community on each line. `columns`, which
// may be NULL, says which. Vertices without exactly one label are left out, with a remark.
wg_status wg_compare_with_truth(const char *path, const char *columns, const wg_graph *graph,
                                const wg_vertex *communities, wg_run *run, wg_agreement *agreement);

// From a file of the same forms. A vertex without exactly one label is alone.
wg_status wg_read_initial(const char *path, const char *columns, const wg_graph *graph, wg_run *run,
                          wg_vertex *labels);

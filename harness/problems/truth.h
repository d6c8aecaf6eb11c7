// Known labels to compare communities with.
#pragma once

#include "wedge/louvain.h"

// The file has a vertex's id and its label on each line. Vertices that it leaves out are left out
// of the comparison. Ends the program if the file is bad.
wg_agreement compare_with_truth(const char *path, const wg_graph *graph,
                                const wg_vertex *communities);

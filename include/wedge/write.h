// Writes a graph to a file.
#pragma once

#include "wedge/graph.h"
#include "wedge/run.h"

WG_BEGIN_API

// In the format that the path's ending names, as `harness convert` does. A format that has to
// renumber the vertices gets PATH.ids beside it. What the format cannot hold becomes a remark. A
// failure can leave a part of the file.
wg_status wg_save(const wg_graph *graph, const char *path, wg_run *run);

WG_END_API

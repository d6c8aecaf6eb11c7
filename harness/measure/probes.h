// What a study can ask for beside a row's time. None of it runs in a timed region.
#pragma once

#include "harness/measure/subject.h"

// Adds the merge kernel's comparisons under the options' ordering, and a coarse picture of the
// adjacency matrix, to a row of results.
wg_status inspect_order(const wg_graph *graph, wg_run *run, json_t *row);

// Takes the file out of the operating system's cache. Gives WG_DECLINED if it stays there.
wg_status evict_from_cache(const char *path, wg_error *error);

// How many bytes a second these threads read from memory, by thread count. Runs in its own process.
json_t *measure_bandwidth(jobs rows);

#include "common/checks.h"
#include "common/store/wg_file.h"
#include "wedge/build.h"
#include "wedge/read.h"

wg_status wg_load(const char *path, wg_run *run, wg_graph *graph) {
    if (graph)
        *graph = (wg_graph){0};
    wg_status status = wg_check_present(path && graph, wg_error_of(run));
    if (status != WG_OK)
        return status;
    bool mapped;
    wg_run_begin(run, wg_read_kernel.tuned, WG_READ);
    status = wg_map_stored_graph(path, run, graph, &mapped);
    wg_run_end(run);
    if (status != WG_OK)
        wg_graph_free(graph);
    if (mapped)
        return status;
    wg_arcs arcs;
    status = wg_read(wg_read_kernel.tuned, path, run, &arcs);
    return status == WG_OK ? wg_build(wg_build_kernel.tuned, &arcs, run, graph) : status;
}

#include "wedge/build.h"

const wg_kernel wg_build_kernel = {
    .name = "build",
    .summary = "sort the arcs into rows, without self-loops and repeats",
    .baseline = "sort",
    .tuned = "radix",
};

wg_status wg_build(const wg_variant *builder, wg_arcs *arcs, wg_run *run, wg_graph *graph) {
    *graph = (wg_graph){0};
    wg_run_begin(run, builder, WG_BUILD);
    wg_status status = builder->run.build(arcs, run, graph);
    wg_arcs_free(arcs);
    if (status != WG_OK)
        wg_graph_free(graph);
    wg_run_end(run);
    return status;
}

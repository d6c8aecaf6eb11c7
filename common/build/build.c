#include "wedge/build.h"

extern const wg_variant wg_build_radix;

const wg_kernel wg_build_kernel = {
    .name = "build",
    .summary = "sort the arcs into rows, without self-loops and repeats",
    .baseline = "sort",
    .tuned = &wg_build_radix,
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

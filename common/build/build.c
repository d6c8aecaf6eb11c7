#include "wedge/build.h"

#include <math.h>

#include "common/checks.h"

extern const wg_variant wg_build_radix;

const wg_kernel wg_build_kernel = {
    .name = "build",
    .summary = "sort the arcs into rows, without self-loops and repeats",
    .baseline = "sort",
    .tuned = &wg_build_radix,
};

wg_status wg_build(const wg_variant *builder, wg_arcs *arcs, wg_run *run, wg_graph *graph) {
    if (graph)
        *graph = (wg_graph){0};
    wg_status status = wg_check_present(arcs && graph, wg_error_of(run));
    if (status == WG_OK)
        status = wg_check_variant(builder, &wg_build_kernel, &run->error);
    if (status != WG_OK) {
        wg_arcs_free(arcs);
        return status;
    }
    wg_run_begin(run, builder, WG_BUILD);
    if (wg_keep_going(run, "building", NAN))
        status = builder->run.build(arcs, run, graph);
    wg_arcs_free(arcs);
    status = wg_run_finish(run, status);
    if (status != WG_OK)
        wg_graph_free(graph);
    return status;
}

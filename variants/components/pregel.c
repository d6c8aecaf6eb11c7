// The vertex program on threads. Where many vertices send, their neighbours fetch instead.
#include "variants/components/components.h"

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    return wg_components_by_program((wg_graph_or_file){graph}, WG_PUSH_OR_PULL, run, result);
}

const wg_variant wg_components_pregel = {
    .kernel = &wg_components_kernel,
    .name = "pregel",
    .summary = "a vertex program, which pushes or pulls",
    .parameters = WG_PARAMETERS(WG_PROGRAM_PARAMETERS),
    .run.solve = solve,
};

// The vertex program on the ranks of an MPI job, each of which reads and holds its share.
#include "variants/components/components.h"
#include "wedge/ranks.h"

static wg_status solve(const char *path, wg_run *run, wg_graph *outline, wg_result *result) {
    return wg_components_by_program((wg_graph_or_file){NULL, path, outline}, WG_COMBINE, run,
                                    result);
}

const wg_variant wg_components_mpi = {
    .kernel = &wg_components_kernel,
    .name = "mpi",
    .summary = "the vertex program on MPI ranks, each with its share of the file",
    .from_file = true,
    .needs = &wg_needs_mpi,
    .parameters = WG_PARAMETERS(WG_PROGRAM_PARAMETERS),
    .run.solve_file = solve,
};

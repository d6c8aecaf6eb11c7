#include "wedge/read.h"

#include <inttypes.h>

#include "common/read/finish.h"

const wg_kernel wg_read_kernel = {
    .name = "read",
    .summary = "parse the file into arcs",
    .baseline = "stdio",
    .tuned = "simd",
};

void wg_remark_on_weights(wg_run *run, uint64_t weighted, uint64_t all) {
    if (weighted && weighted == all)
        wg_add_remark(run, "using the file's weights (a third column); --unweighted ignores them");
    else if (weighted)
        wg_add_remark(run,
                      "using the file's weights (a third column), and 1 on the %" PRIu64
                      " of %" PRIu64 " lines without one; --unweighted ignores them",
                      all - weighted, all);
}

wg_status wg_read(const wg_variant *reader, const char *path, wg_run *run, wg_arcs *arcs) {
    *arcs = (wg_arcs){0};
    wg_run_begin(run, reader, WG_READ);
    wg_enter_step(run, "parse");
    wg_status status = reader->run.read(path, run, arcs);
    if (status == WG_OK)
        wg_remark_on_weights(run, arcs->weight_count, arcs->count);
    if (status == WG_OK && arcs->count == 0)
        wg_add_remark(run, "it holds no arcs");
    if (status != WG_OK)
        wg_arcs_free(arcs);
    wg_run_end(run);
    return status;
}

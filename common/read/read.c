#include "wedge/read.h"

#include "common/checks.h"

extern const wg_variant wg_read_simd;

const wg_kernel wg_read_kernel = {
    .name = "read",
    .summary = "parse the file into arcs",
    .baseline = "stdio",
    .tuned = &wg_read_simd,
};

wg_status wg_read(const wg_variant *reader, const char *path, wg_run *run, wg_arcs *arcs) {
    if (arcs)
        *arcs = (wg_arcs){0};
    wg_status status = wg_check_present(path && arcs, wg_error_of(run));
    if (status == WG_OK)
        status = wg_check_variant(reader, &wg_read_kernel, &run->error);
    if (status != WG_OK)
        return status;
    wg_run_begin(run, reader, WG_READ);
    wg_enter_step(run, "parse");
    status = wg_run_finish(run, reader->run.read(path, run, arcs));
    if (status != WG_OK)
        wg_arcs_free(arcs);
    return status;
}

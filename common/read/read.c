#include "wedge/read.h"

extern const wg_variant wg_read_simd;

const wg_kernel wg_read_kernel = {
    .name = "read",
    .summary = "parse the file into arcs",
    .baseline = "stdio",
    .tuned = &wg_read_simd,
};

wg_status wg_read(const wg_variant *reader, const char *path, wg_run *run, wg_arcs *arcs) {
    *arcs = (wg_arcs){0};
    wg_run_begin(run, reader, WG_READ);
    wg_enter_step(run, "parse");
    wg_status status = reader->run.read(path, run, arcs);
    if (status != WG_OK)
        wg_arcs_free(arcs);
    wg_run_end(run);
    return status;
}

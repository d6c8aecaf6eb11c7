#include "wedge/read.h"

#include <stdlib.h>

#include "common/read/ids.h"

const wg_kernel wg_read_kernel = {
    .name = "read",
    .summary = "parse the file into arcs",
    .baseline = "stdio",
    .tuned = "simd",
};

static int by_place(const void *a, const void *b) {
    uint64_t x = ((const wg_arc_block *)a)->place;
    uint64_t y = ((const wg_arc_block *)b)->place;
    return (x > y) - (x < y);
}

wg_status wg_read(const wg_variant *reader, const char *path, wg_run *run, wg_arcs *arcs) {
    *arcs = (wg_arcs){0};
    wg_run_begin(run, reader, WG_READ);
    wg_enter_step(run, "parse");
    wg_status status = reader->run.read(path, run, arcs);
    if (status == WG_OK && arcs->block_count > 1)
        qsort(arcs->blocks, arcs->block_count, sizeof *arcs->blocks, by_place);
    if (status == WG_OK && wg_ids_are_sparse(arcs)) {
        wg_enter_step(run, "renumber");
        status = wg_renumber_ids(arcs, path, &run->error);
    }
    if (status != WG_OK)
        wg_arcs_free(arcs);
    wg_run_end(run);
    return status;
}

// The first parallel reader that comes to mind: threads parse their own chunks and append each arc
// to one list under a lock. It is here to show what the lock costs. Arcs end up in no fixed order.
#include "common/read/parse/chunks.h"
#include "wedge/read.h"

static wg_status append_under_lock(wg_body *body, void *unused) {
    (void)unused;
    wg_shared_list list = {.writer = {.target = body->sinks->arcs.target}};
    omp_init_lock(&list.lock);
    for (int i = 0; i < omp_get_max_threads(); i++)
        body->sinks[i].shared = &list;
    wg_status status = wg_parse_chunks(body, NULL);
    if (status == WG_OK && !wg_writer_flush(&list.writer))
        status = wg_out_of_memory(body->text->stream->error);
    omp_destroy_lock(&list.lock);
    return status;
}

static wg_status read_locked(const char *path, wg_run *run, wg_arcs *arcs) {
    return wg_read_file(path, run, arcs, (wg_body_parser){.parse = append_under_lock});
}

const wg_variant wg_read_locked = {
    .kernel = &wg_read_kernel,
    .name = "locked",
    .summary = "threads append to one list under a lock",
    .run.read = read_locked,
};

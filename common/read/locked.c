// The first parallel reader that comes to mind: threads parse their own chunks and append each arc
// to one list under a lock. It is here to show what the lock costs. Arcs end up in no fixed order.
#include <omp.h>

#include "common/read/chunks.h"
#include "wedge/read.h"

typedef struct {
    omp_lock_t lock;
    wg_arc_writer writer;
} shared_list;

static wg_status append_under_lock(wg_cursor *cursor, wg_arc_writer *own, void *context) {
    (void)own;
    shared_list *list = context;
    wg_status status = WG_OK;
    while (status == WG_OK && cursor->at < cursor->end) {
        wg_line line;
        status = wg_parse_line(cursor, &line);
        if (status != WG_OK)
            break;
        omp_set_lock(&list->lock);
        status = wg_store_line(&line, &list->writer);
        omp_unset_lock(&list->lock);
    }
    return status;
}

static wg_status read_locked(const char *path, wg_run *run, wg_arcs *arcs) {
    shared_list list = {.writer = {.target = arcs}};
    omp_init_lock(&list.lock);
    wg_status status = wg_read_chunks(path, run, arcs, append_under_lock, &list);
    if (status == WG_OK && !wg_writer_flush(&list.writer))
        status = wg_out_of_memory(&run->error);
    omp_destroy_lock(&list.lock);
    return status;
}

const wg_variant wg_read_locked = {
    .kernel = &wg_read_kernel,
    .name = "locked",
    .summary = "threads append to one list under a lock",
    .run.read = read_locked,
};

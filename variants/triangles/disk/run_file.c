#include "variants/triangles/disk/run_file.h"

void wg_write_page(wg_disk_job *job, wg_run_file *run_file) {
    if (run_file->page->size)
        wg_scratch_append(job, &run_file->file, run_file->page, sizeof *run_file->page);
    run_file->page->size = 0;
}

bool wg_read_page(wg_disk_job *job, wg_run_file *run_file) {
    bool found = run_file->position < run_file->file.size &&
                 wg_scratch_read(job, &run_file->file, run_file->page, sizeof *run_file->page,
                                 run_file->position);
    run_file->position += sizeof *run_file->page;
    run_file->at = 0;
    if (!found)
        run_file->page->size = 0;
    return found;
}

void wg_erase_run_file(wg_run_file *run_file) {
    wg_close_scratch(&run_file->file);
    *run_file = (wg_run_file){.page = run_file->page};
    if (run_file->page)
        run_file->page->size = 0;
}

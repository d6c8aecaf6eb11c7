#include "variants/triangles/disk/tape.h"

void wg_write_page(wg_disk_job *job, wg_tape *tape) {
    if (tape->page->size)
        wg_scratch_append(job, &tape->file, tape->page, sizeof *tape->page);
    tape->page->size = 0;
}

bool wg_read_page(wg_disk_job *job, wg_tape *tape) {
    bool found = tape->position < tape->file.size &&
                 wg_scratch_read(job, &tape->file, tape->page, sizeof *tape->page, tape->position);
    tape->position += sizeof *tape->page;
    tape->at = 0;
    if (!found)
        tape->page->size = 0;
    return found;
}

void wg_erase_tape(wg_tape *tape) {
    wg_close_scratch(&tape->file);
    *tape = (wg_tape){.page = tape->page};
    if (tape->page)
        tape->page->size = 0;
}

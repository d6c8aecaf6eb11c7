// A scratch file that is written from start to end and then read in the same way, a page at a time.
// An item never spans two pages.
#pragma once

#include "variants/triangles/disk/scratch.h"

typedef struct {
    uint64_t size;
    char bytes[(32 << 10) - sizeof(uint64_t)];
} wg_page;

// Starts as {.page = room for one}.
typedef struct {
    wg_scratch file;
    wg_page *page;
    uint64_t at;       // while reading: in the page
    uint64_t position; // and of the next page in the file
} wg_tape;

// Writes the page if it holds anything, and empties it.
void wg_write_page(wg_disk_job *job, wg_tape *tape);

// Room for an item that fits a page, to be filled before the next call.
static inline char *wg_extend_tape(wg_disk_job *job, wg_tape *tape, size_t size) {
    if (tape->page->size + size > sizeof tape->page->bytes)
        wg_write_page(job, tape);
    tape->page->size += size;
    return tape->page->bytes + tape->page->size - size;
}

// Once the last page is written. False at the end, or after a failure.
bool wg_read_page(wg_disk_job *job, wg_tape *tape);

// Closes the file, and leaves the tape as new.
void wg_erase_tape(wg_tape *tape);

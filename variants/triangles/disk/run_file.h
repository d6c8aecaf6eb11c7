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
} wg_run_file;

// Writes the page if it holds anything, and empties it.
void wg_write_page(wg_disk_job *job, wg_run_file *run_file);

// Room for an item that fits a page, to be filled before the next call.
static inline char *wg_extend_run_file(wg_disk_job *job, wg_run_file *run_file, size_t size) {
    if (run_file->page->size + size > sizeof run_file->page->bytes)
        wg_write_page(job, run_file);
    run_file->page->size += size;
    return run_file->page->bytes + run_file->page->size - size;
}

// Once the last page is written. False at the end, or after a failure.
bool wg_read_page(wg_disk_job *job, wg_run_file *run_file);

// Closes the file, and leaves it as new.
void wg_erase_run_file(wg_run_file *run_file);

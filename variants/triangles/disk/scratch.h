// A job that works out of core: its share of memory, and files that have no name, and so are gone
// however the process ends.
#pragma once

#include "wedge/memory.h"
#include "wedge/run.h"

typedef struct {
    wg_run *run;
    const char *folder;
    uint64_t budget; // bytes for the arrays of one stage
    int lane_count;  // threads; each writes files of its own
    uint64_t bytes_read, bytes_written;
    wg_status status; // of the first failure on any thread, after which all stages skip their work
} wg_disk_job;

// Starts as {0}, and is made when it is first written.
typedef struct {
    _Alignas(WG_CACHE_LINE) uint64_t size;
    int descriptor;
    bool open;
} wg_scratch;

// Shares out options.memory, or without that a quarter of the machine's. Refuses a cap that is too
// small, and a folder that cannot be written. Sets the number of threads to what the cap allows.
wg_status wg_begin_disk_job(wg_run *run, wg_disk_job *job);

// Adds the bytes read and written to the run's figures, and returns the job's status.
wg_status wg_end_disk_job(wg_disk_job *job);

__attribute__((format(printf, 3, 4))) void wg_disk_fail(wg_disk_job *job, wg_status status,
                                                        const char *format, ...);

static inline bool wg_disk_ok(const wg_disk_job *job) {
    return __atomic_load_n(&job->status, __ATOMIC_RELAXED) == WG_OK;
}

// Fails the job if the pool has refused a request. Returns wg_disk_ok.
static inline bool wg_disk_has(wg_disk_job *job, const wg_pool *pool) {
    if (!pool->failed)
        return wg_disk_ok(job);
    wg_disk_fail(job, WG_NO_MEMORY, "out of memory");
    return false;
}

// Any thread may call this; only the first one's call shows. Fails the job if it is cancelled.
void wg_disk_progress(wg_disk_job *job, const char *stage, double share_done);

// These return wg_disk_ok. What lies beyond a file's end reads as zeros.
bool wg_scratch_write(wg_disk_job *job, wg_scratch *file, const void *bytes, uint64_t size,
                      uint64_t offset);
bool wg_scratch_read(wg_disk_job *job, const wg_scratch *file, void *bytes, uint64_t size,
                     uint64_t offset);

static inline bool wg_scratch_append(wg_disk_job *job, wg_scratch *file, const void *bytes,
                                     uint64_t size) {
    return wg_scratch_write(job, file, bytes, size, file->size);
}

// Gives back the disk space before `end`, where the file system can.
void wg_scratch_release(const wg_scratch *file, uint64_t end);

void wg_close_scratch(wg_scratch *file);

// One for each lane; NULL is allowed.
void wg_close_scratches(const wg_disk_job *job, wg_scratch *files);

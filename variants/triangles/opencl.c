// On an OpenCL device. The oriented graph is sorted onto disk as for `blocked`, so it need not fit
// the host either. A block stays on the device while all rows up to its last pass by, and the next
// partner is read and copied while the last is counted.
#include <stdio.h>

#include "common/bits.h"
#include "variants/triangles/device/device.h"
#include "variants/triangles/disk/store.h"
#include "wedge/parameters.h"
#include "wedge/triangles.h"

// A graph that would fit in one partner is cut too, so that copying has something to overlap.
enum { LARGEST_PARTNER = 256 << 20 };

static const wg_parameter device_name = {"device",
                                         WG_TEXT,
                                         NULL,
                                         "for opencl; see 'harness doctor' (the first GPU)",
                                         "N|NAME",
                                         .tuning = true,
                                         WG_OPTION(device)};
static const wg_parameter device_memory = {"device_memory",
                                           WG_BYTES,
                                           NULL,
                                           "how much of the device's memory to use (all)",
                                           .tuning = true,
                                           WG_OPTION(device_memory)};

static wg_block_limit limit_of(uint64_t bytes, const wg_disk_job *job) {
    return (wg_block_limit){wg_min(bytes, job->budget / 2), sizeof(uint64_t), sizeof(wg_vertex)};
}

static void count_resident(wg_block_store *store, wg_band_run own, wg_device *device) {
    wg_disk_job *job = &store->job;
    wg_pool pool = {0};
    wg_block rows = wg_load_block(store, own, &pool);
    if (rows.offsets)
        job->status = device->make_resident(device, &rows, &job->run->error);
    wg_partners others;
    wg_begin_partners(&others, own, &rows,
                      limit_of(wg_min(device->partner_bytes, LARGEST_PARTNER), job));
    for (wg_pool_free(&pool); wg_next_partner(store, &others); wg_pool_free(&pool)) {
        rows = wg_load_block(store, others.run, &pool);
        if (rows.offsets)
            job->status = device->count_partner(device, &rows, &job->run->error);
    }
}

static void count_blocks(wg_block_store *store, wg_device *device, uint64_t *count) {
    wg_disk_job *job = &store->job;
    size_t blocks = 0;
    for (wg_band_run own = {0}; wg_disk_ok(job) && own.end < store->band_count; blocks++) {
        own = wg_next_run(store, own.end, store->band_count, limit_of(device->resident_bytes, job));
        count_resident(store, own, device);
    }
    if (wg_disk_ok(job))
        job->status = device->add_total(device, count, &job->run->error);
    wg_add_figure(job->run, "blocks", (double)blocks);
    wg_add_figure(job->run, "device_traffic_bytes", (double)device->bytes_sent);
}

static wg_status count_triangles(const char *path, wg_run *run, wg_graph *outline,
                                 wg_triangles *answer) {
    wg_device device;
    wg_enter(run, WG_KERNEL);
    wg_enter_step(run, "start");
    wg_status status = wg_open_device(&run->options, &device, &run->error);
    if (status == WG_OK) {
        wg_block_store store;
        snprintf(run->choice, sizeof run->choice, "%s", device.name);
        wg_enter(run, WG_READ);
        wg_open_store(path, run, device.partner_bytes / 4, &store, outline);
        wg_enter(run, WG_KERNEL);
        wg_enter_step(run, "count");
        count_blocks(&store, &device, &answer->count);
        status = wg_close_store(&store);
    }
    wg_close_device(&device);
    return status;
}

const wg_variant wg_triangles_opencl = {
    .kernel = &wg_triangles_kernel,
    .name = "opencl",
    .summary = "pairs of blocks on a GPU or another OpenCL device",
    .from_file = true,
    .needs = &wg_needs_opencl,
    .run.triangles_file = count_triangles,
    .parameters = WG_PARAMETERS(&device_name, &device_memory),
};

// A device that counts pairs of blocks. It has room for a resident block and two partners, so that
// one partner is copied while the other is counted.
#pragma once

#include "variants/triangles/blocks/block.h"
#include "wedge/variant.h"

typedef struct wg_device wg_device;

// Returns once the block, which wg_block_new made, has been copied.
typedef wg_status wg_block_taker(wg_device *device, const wg_block *rows, wg_error *error);

struct wg_device {
    char name[128];
    uint64_t resident_bytes, partner_bytes; // of the largest blocks that it takes
    uint64_t bytes_sent;
    wg_block_taker *make_resident;
    wg_block_taker *count_partner; // leaves the counting to go on
    // Waits for all pairs.
    wg_status (*add_total)(wg_device *device, uint64_t *count, wg_error *error);
    struct wg_device_state *state;
    wg_pool pool;
};

extern const wg_need wg_needs_opencl;

// Chooses the device and compiles the kernels. Close the device whatever this returns.
wg_status wg_open_device(const wg_options *options, wg_device *device, wg_error *error);

void wg_close_device(wg_device *device);

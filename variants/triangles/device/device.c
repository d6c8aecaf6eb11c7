#include "variants/triangles/device/device.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "common/bits.h"
#include "variants/triangles/device/api.h"

// Made from pair.cl by the build.
extern const char wg_pair_source[];

// pair.cl says what these mean. A warp has 32 lanes and a wavefront 32 or 64.
enum { GROUP = 128, TEAM = 8, SHORT = 32, WAVE = 32, TILE = 2048 };

enum {
    GROUPS_PER_UNIT = 16, // enough to hide the latency of global memory
    LEAST_MEMORY = 16 << 10,
};

enum { SHORT_ROWS, LONG_ROWS, KERNEL_COUNT };

typedef struct {
    cl_mem buffer;
    uint64_t room;
    cl_event last_use; // NULL if no kernel has it
} slot;

struct wg_device_state {
    wg_device_facts facts;
    const wg_opencl_api *api;
    cl_context context;
    cl_command_queue copying, counting;
    cl_program program;
    cl_kernel kernels[KERNEL_COUNT];
    size_t group, item_count;
    cl_mem totals;
    cl_ulong *host_totals;
    slot resident, partners[2];
    int next_partner;
    cl_uint resident_rows, long_end;
    // Of the first call that failed. No later one is made.
    cl_int fault;
    const char *step;
};
typedef struct wg_device_state state;

static bool holds(state *gpu, cl_int result, const char *step) {
    if (gpu->fault == CL_SUCCESS && result != CL_SUCCESS) {
        gpu->fault = result;
        gpu->step = step;
    }
    return gpu->fault == CL_SUCCESS;
}

static wg_status status_of(const state *gpu, wg_error *error) {
    if (gpu->fault == CL_SUCCESS)
        return WG_OK;
    bool full = gpu->fault == CL_MEM_OBJECT_ALLOCATION_FAILURE || gpu->fault == CL_OUT_OF_RESOURCES;
    return wg_fail(error, WG_FAILED, "%s could not %s: OpenCL error %d%s", gpu->facts.name,
                   gpu->step, gpu->fault, full ? "; try a lower --device-memory" : "");
}

static void release_kernels(state *gpu) {
    for (int k = 0; k < KERNEL_COUNT; k++) {
        if (gpu->kernels[k])
            gpu->api->clReleaseKernel(gpu->kernels[k]);
        gpu->kernels[k] = NULL;
    }
    if (gpu->program)
        gpu->api->clReleaseProgram(gpu->program);
    gpu->program = NULL;
}

// Returns whether the kernels, as compiled, can run in groups of this size.
static bool compile(state *gpu) {
    static const char *const names[KERNEL_COUNT] = {"count_short", "count_long"};
    const wg_opencl_api *cl = gpu->api;
    char flags[160];
    // A quarter of the local memory, so that several groups share a unit.
    snprintf(flags, sizeof flags,
             "-cl-std=CL1.2 -DGROUP=%zu -DTEAM=%" PRIu64 " -DSHORT=%d -DWAVE=%" PRIu64
             " -DTILE=%" PRIu64,
             gpu->group, wg_min(TEAM, gpu->group), SHORT, wg_min(WAVE, gpu->group),
             wg_min(TILE, gpu->facts.local_memory / 4 / sizeof(cl_uint)));
    cl_int result;
    release_kernels(gpu);
    gpu->program = cl->clCreateProgramWithSource(gpu->context, 1, &(const char *){wg_pair_source},
                                                 NULL, &result);
    bool built = holds(gpu, result, "take the kernels") &&
                 holds(gpu, cl->clBuildProgram(gpu->program, 1, &gpu->facts.id, flags, NULL, NULL),
                       "compile the kernels");
    size_t largest = gpu->group;
    for (int k = 0; built && largest >= gpu->group && k < KERNEL_COUNT; k++) {
        gpu->kernels[k] = cl->clCreateKernel(gpu->program, names[k], &result);
        built = holds(gpu, result, "make a kernel") &&
                holds(gpu,
                      cl->clGetKernelWorkGroupInfo(gpu->kernels[k], gpu->facts.id,
                                                   CL_KERNEL_WORK_GROUP_SIZE, sizeof largest,
                                                   &largest, NULL),
                      "size a kernel");
    }
    return built && largest >= gpu->group;
}

static void start(state *gpu) {
    const wg_opencl_api *cl = gpu->api;
    cl_int result;
    gpu->context = cl->clCreateContext(NULL, 1, &gpu->facts.id, NULL, NULL, &result);
    if (holds(gpu, result, "start"))
        gpu->copying = cl->clCreateCommandQueue(gpu->context, gpu->facts.id, 0, &result);
    if (holds(gpu, result, "make a queue"))
        gpu->counting = cl->clCreateCommandQueue(gpu->context, gpu->facts.id, 0, &result);
    gpu->group = GROUP;
    while (holds(gpu, result, "make a queue") && gpu->group > 0 &&
           (gpu->group > gpu->facts.largest_group || !compile(gpu)))
        gpu->group /= 2;
    holds(gpu, gpu->group ? CL_SUCCESS : CL_INVALID_WORK_GROUP_SIZE, "run the kernels");
}

static wg_status explain_build(const state *gpu, wg_status status, wg_error *error) {
    char log[4096] = "";
    if (gpu->fault != CL_BUILD_PROGRAM_FAILURE || !gpu->program)
        return status;
    gpu->api->clGetProgramBuildInfo(gpu->program, gpu->facts.id, CL_PROGRAM_BUILD_LOG,
                                    sizeof log - 1, log, NULL);
    return wg_fail(error, status, "%s could not compile the kernels: %s", gpu->facts.name, log);
}

static wg_status look_for_device(const wg_options *options, wg_error *finding) {
    wg_device_facts facts;
    return wg_choose_device(options->device, &facts, finding);
}

const wg_need wg_needs_opencl = {"OpenCL", look_for_device};

static void wait_for(state *gpu, slot *place) {
    if (!place->last_use)
        return;
    holds(gpu, gpu->api->clWaitForEvents(1, &place->last_use), "count");
    gpu->api->clReleaseEvent(place->last_use);
    place->last_use = NULL;
}

static void free_slot(state *gpu, slot *place) {
    wait_for(gpu, place);
    if (place->buffer)
        gpu->api->clReleaseMemObject(place->buffer);
    *place = (slot){0};
}

// Buffers grow as blocks need, so a small graph does not take a large device's memory.
static wg_status fill_slot(wg_device *device, slot *place, const wg_block *rows, uint64_t most,
                           wg_error *error) {
    state *gpu = device->state;
    uint64_t bytes = wg_block_bytes(rows->row_count, wg_block_entries(rows));
    if (bytes > most)
        return wg_fail(error, WG_BAD_INPUT,
                       "one vertex's edges need a --device-memory of %" PRIu64 "K",
                       5 * bytes / 1024 + 1);
    wait_for(gpu, place);
    if (bytes > place->room) {
        cl_int result;
        free_slot(gpu, place);
        place->room = wg_min(2 * bytes, most);
        place->buffer =
            gpu->api->clCreateBuffer(gpu->context, CL_MEM_READ_ONLY, place->room, NULL, &result);
        holds(gpu, result, "make a buffer");
    }
    // A blocking write may return once the driver has its own copy, before the device does.
    if (gpu->fault == CL_SUCCESS &&
        holds(gpu,
              gpu->api->clEnqueueWriteBuffer(gpu->copying, place->buffer, CL_FALSE, 0, bytes,
                                             rows->offsets, 0, NULL, NULL),
              "take a block"))
        holds(gpu, gpu->api->clFinish(gpu->copying), "take a block");
    device->bytes_sent += bytes;
    return status_of(gpu, error);
}

static wg_status make_resident(wg_device *device, const wg_block *rows, wg_error *error) {
    state *gpu = device->state;
    gpu->resident_rows = gpu->long_end = rows->row_count;
    while (gpu->long_end > 0 && wg_block_row(rows, gpu->long_end - 1).count <= SHORT)
        gpu->long_end--;
    wait_for(gpu, &gpu->partners[0]);
    wait_for(gpu, &gpu->partners[1]);
    return fill_slot(device, &gpu->resident, rows, device->resident_bytes, error);
}

static void launch(state *gpu, int kernel, const slot *partner, const wg_block *rows,
                   cl_event *done) {
    const struct {
        size_t size;
        const void *value;
    } arguments[] = {
        {sizeof(cl_mem), &gpu->resident.buffer}, {sizeof(cl_uint), &gpu->resident_rows},
        {sizeof(cl_mem), &partner->buffer},      {sizeof(cl_uint), &rows->first_row},
        {sizeof(cl_uint), &rows->row_count},     {sizeof(cl_mem), &gpu->totals},
        {sizeof(cl_uint), &gpu->long_end},
    };
    cl_uint count = sizeof arguments / sizeof *arguments - (kernel == SHORT_ROWS);
    for (cl_uint i = 0; i < count; i++)
        holds(gpu,
              gpu->api->clSetKernelArg(gpu->kernels[kernel], i, arguments[i].size,
                                       arguments[i].value),
              "take an argument");
    if (gpu->fault == CL_SUCCESS)
        holds(gpu,
              gpu->api->clEnqueueNDRangeKernel(gpu->counting, gpu->kernels[kernel], 1, NULL,
                                               &gpu->item_count, &gpu->group, 0, NULL, done),
              "start a kernel");
}

static wg_status count_partner(wg_device *device, const wg_block *rows, wg_error *error) {
    state *gpu = device->state;
    slot *partner = &gpu->partners[gpu->next_partner];
    gpu->next_partner = !gpu->next_partner;
    wg_status status = fill_slot(device, partner, rows, device->partner_bytes, error);
    if (status != WG_OK)
        return status;
    if (gpu->long_end > 0)
        launch(gpu, LONG_ROWS, partner, rows, NULL);
    launch(gpu, SHORT_ROWS, partner, rows, &partner->last_use);
    holds(gpu, gpu->api->clFlush(gpu->counting), "start a kernel");
    return status_of(gpu, error);
}

static wg_status add_total(wg_device *device, uint64_t *count, wg_error *error) {
    state *gpu = device->state;
    wait_for(gpu, &gpu->partners[0]);
    wait_for(gpu, &gpu->partners[1]);
    holds(gpu,
          gpu->api->clEnqueueReadBuffer(gpu->counting, gpu->totals, CL_TRUE, 0,
                                        gpu->item_count * sizeof(cl_ulong), gpu->host_totals, 0,
                                        NULL, NULL),
          "give its totals");
    for (size_t i = 0; i < gpu->item_count; i++)
        *count += gpu->host_totals[i];
    return status_of(gpu, error);
}

wg_status wg_open_device(const wg_options *options, wg_device *device, wg_error *error) {
    *device = (wg_device){
        .make_resident = make_resident, .count_partner = count_partner, .add_total = add_total};
    state *gpu = device->state = WG_TAKE(&device->pool, 1, state);
    wg_status status =
        gpu ? wg_choose_device(options->device, &gpu->facts, error) : wg_out_of_memory(error);
    if (status != WG_OK || !gpu)
        return status;
    // A display and the driver take some of it.
    uint64_t memory = options->device_memory ? options->device_memory : gpu->facts.memory / 8 * 7;
    if (memory < LEAST_MEMORY || memory > gpu->facts.memory)
        return wg_fail(error, WG_BAD_INPUT,
                       "--device-memory must be from %dK to the %" PRIu64 "M that %s has",
                       LEAST_MEMORY >> 10, (uint64_t)gpu->facts.memory >> 20, gpu->facts.name);
    gpu->api = gpu->facts.api;
    start(gpu);
    if (gpu->fault != CL_SUCCESS)
        return explain_build(gpu, status_of(gpu, error), error);
    uint64_t groups = wg_min((uint64_t)gpu->facts.units * GROUPS_PER_UNIT,
                             memory / 8 / sizeof(cl_ulong) / gpu->group);
    gpu->item_count = groups * gpu->group;
    memory -= gpu->item_count * sizeof(cl_ulong);
    device->resident_bytes = wg_min(memory / 2, gpu->facts.largest_buffer);
    device->partner_bytes = wg_min(memory / 4, gpu->facts.largest_buffer);
    memcpy(device->name, gpu->facts.name, sizeof device->name);
    gpu->host_totals = WG_TAKE(&device->pool, gpu->item_count, cl_ulong);
    if (!gpu->host_totals)
        return wg_out_of_memory(error);
    cl_int result;
    gpu->totals =
        gpu->api->clCreateBuffer(gpu->context, CL_MEM_READ_WRITE | CL_MEM_COPY_HOST_PTR,
                                 gpu->item_count * sizeof(cl_ulong), gpu->host_totals, &result);
    holds(gpu, result, "make a buffer");
    return status_of(gpu, error);
}

void wg_close_device(wg_device *device) {
    state *gpu = device->state;
    if (gpu && gpu->context) {
        const wg_opencl_api *cl = gpu->api;
        free_slot(gpu, &gpu->partners[0]);
        free_slot(gpu, &gpu->partners[1]);
        free_slot(gpu, &gpu->resident);
        if (gpu->totals)
            cl->clReleaseMemObject(gpu->totals);
        release_kernels(gpu);
        if (gpu->counting)
            cl->clReleaseCommandQueue(gpu->counting);
        if (gpu->copying)
            cl->clReleaseCommandQueue(gpu->copying);
        cl->clReleaseContext(gpu->context);
    }
    wg_pool_free(&device->pool);
}

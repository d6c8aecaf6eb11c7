#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "variants/triangles/device/api.h"

enum { MOST_PLATFORMS = 16, MOST_DEVICES = 64 };

static const wg_opencl_api *load_api(void) {
    static const char *const names[] = {WG_OPENCL_FUNCTIONS(WG_LAZY_NAME) NULL};
    static wg_opencl_api api;
    static bool loaded;
    wg_error unused;
    // A runtime that is preloaded, such as Oclgrind's, cannot be mixed with the system's. The empty
    // name stands for the program itself.
    const char *file = dlsym(RTLD_DEFAULT, names[0]) ? "" : WG_OPENCL_FILE;
    return wg_load_functions(file, names, &api, &loaded, &unused) == WG_OK ? &api : NULL;
}

static wg_device_facts facts_of(const wg_opencl_api *api, cl_device_id id) {
    wg_device_facts facts = {api, id};
    char name[1024] = "";
    api->clGetDeviceInfo(id, CL_DEVICE_NAME, sizeof name - 1, name, NULL);
    snprintf(facts.name, sizeof facts.name, "%.100s", name);
    api->clGetDeviceInfo(id, CL_DEVICE_TYPE, sizeof facts.type, &facts.type, NULL);
    api->clGetDeviceInfo(id, CL_DEVICE_GLOBAL_MEM_SIZE, sizeof facts.memory, &facts.memory, NULL);
    api->clGetDeviceInfo(id, CL_DEVICE_MAX_MEM_ALLOC_SIZE, sizeof facts.largest_buffer,
                         &facts.largest_buffer, NULL);
    api->clGetDeviceInfo(id, CL_DEVICE_LOCAL_MEM_SIZE, sizeof facts.local_memory,
                         &facts.local_memory, NULL);
    api->clGetDeviceInfo(id, CL_DEVICE_MAX_COMPUTE_UNITS, sizeof facts.units, &facts.units, NULL);
    api->clGetDeviceInfo(id, CL_DEVICE_MAX_WORK_GROUP_SIZE, sizeof facts.largest_group,
                         &facts.largest_group, NULL);
    return facts;
}

static cl_uint list_devices(const wg_opencl_api *api, cl_device_id ids[MOST_DEVICES]) {
    cl_platform_id platforms[MOST_PLATFORMS];
    cl_uint platform_count = 0;
    cl_uint count = 0;
    if (api->clGetPlatformIDs(MOST_PLATFORMS, platforms, &platform_count) != CL_SUCCESS)
        return 0;
    for (cl_uint i = 0; i < platform_count && i < MOST_PLATFORMS && count < MOST_DEVICES; i++) {
        cl_uint more = 0;
        if (api->clGetDeviceIDs(platforms[i], CL_DEVICE_TYPE_ALL, MOST_DEVICES - count, ids + count,
                                &more) == CL_SUCCESS)
            count += more;
    }
    return count < MOST_DEVICES ? count : MOST_DEVICES;
}

static bool is_wanted(const char *wanted, cl_uint number, const wg_device_facts *facts) {
    if (!wanted)
        return facts->type & CL_DEVICE_TYPE_GPU;
    char *end;
    unsigned long asked = strtoul(wanted, &end, 10);
    return *end ? strcasestr(facts->name, wanted) != NULL : asked == number;
}

wg_status wg_choose_device(const char *wanted, wg_device_facts *device, wg_error *finding) {
    const wg_opencl_api *api = load_api();
    cl_device_id ids[MOST_DEVICES];
    cl_uint count = api ? list_devices(api, ids) : 0;
    if (count == 0)
        return wg_fail(
            finding, WG_DECLINED,
            "there is no OpenCL device; install your GPU's driver, or pocl-opencl-icd for the CPU");
    char list[sizeof finding->message] = "";
    bool found = false;
    for (cl_uint number = 0; number < count; number++) {
        wg_device_facts facts = facts_of(api, ids[number]);
        size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, "%s%u: %s (%s, %.1f GB)", number ? "; " : "",
                 number, facts.name,
                 facts.type & CL_DEVICE_TYPE_GPU   ? "GPU"
                 : facts.type & CL_DEVICE_TYPE_CPU ? "CPU"
                                                   : "other",
                 (double)facts.memory / 1e9);
        if (number == 0 || (!found && is_wanted(wanted, number, &facts)))
            *device = facts;
        found |= is_wanted(wanted, number, &facts);
    }
    if (wanted && !found)
        return wg_fail(finding, WG_DECLINED, "there is no OpenCL device '%s', only %s", wanted,
                       list);
    return wg_fail(finding, WG_OK, "%s", list);
}

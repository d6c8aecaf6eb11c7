// Stands in for device.c in a build without OpenCL. No device opens, so none is ever used.
#include "variants/triangles/device/device.h"

static wg_status look_for_device(const wg_options *options, wg_error *finding) {
    (void)options;
    return wg_fail(
        finding, WG_DECLINED,
        "this build lacks OpenCL; install ocl-icd-opencl-dev and build with -Dopencl=enabled");
}

const wg_need wg_needs_opencl = {"OpenCL", look_for_device};

wg_status wg_open_device(const wg_options *options, wg_device *device, wg_error *error) {
    *device = (wg_device){0};
    return look_for_device(options, error);
}

void wg_close_device(wg_device *device) {
    (void)device;
}

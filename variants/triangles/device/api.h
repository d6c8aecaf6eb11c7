// OpenCL 1.2, loaded when it is first needed.
#pragma once

#define CL_TARGET_OPENCL_VERSION 120
#include <CL/cl.h>

#include "common/lazy.h"

#define WG_OPENCL_FUNCTIONS(X)                                                                     \
    X(clGetPlatformIDs)                                                                            \
    X(clGetDeviceIDs)                                                                              \
    X(clGetDeviceInfo)                                                                             \
    X(clCreateContext)                                                                             \
    X(clReleaseContext)                                                                            \
    X(clCreateCommandQueue)                                                                        \
    X(clReleaseCommandQueue)                                                                       \
    X(clCreateProgramWithSource)                                                                   \
    X(clBuildProgram)                                                                              \
    X(clGetProgramBuildInfo)                                                                       \
    X(clReleaseProgram)                                                                            \
    X(clCreateKernel)                                                                              \
    X(clGetKernelWorkGroupInfo)                                                                    \
    X(clSetKernelArg)                                                                              \
    X(clReleaseKernel)                                                                             \
    X(clCreateBuffer)                                                                              \
    X(clReleaseMemObject)                                                                          \
    X(clEnqueueWriteBuffer)                                                                        \
    X(clEnqueueReadBuffer)                                                                         \
    X(clEnqueueNDRangeKernel)                                                                      \
    X(clWaitForEvents)                                                                             \
    X(clReleaseEvent)                                                                              \
    X(clFlush)                                                                                     \
    X(clFinish)

typedef struct {
    WG_OPENCL_FUNCTIONS(WG_LAZY_MEMBER)
} wg_opencl_api;

typedef struct {
    const wg_opencl_api *api;
    cl_device_id id;
    char name[128];
    cl_device_type type;
    cl_ulong memory, largest_buffer, local_memory;
    cl_uint units;
    size_t largest_group;
} wg_device_facts;

// The device that `wanted` names by its number or a part of its name, or with NULL the first GPU,
// or else the first. Gives WG_DECLINED if there is none. On success the message lists all devices.
wg_status wg_choose_device(const char *wanted, wg_device_facts *device, wg_error *finding);

// Variants and kernels of your own, in a shared object that `harness --plugin` loads.
#pragma once

#include "wedge/kernel.h"

WG_BEGIN_API

// Version 1 has no `kernels`, and its variants have no `parameters`. Wedge loads both versions.
enum { WG_PLUGIN_VERSION = 2 };

typedef struct {
    int version;
    const wg_variant *const *variants;          // ends with NULL
    const wg_kernel_descriptor *const *kernels; // likewise; may be NULL
} wg_plugin;

extern const wg_plugin wg_plugin_entry;

// Write one of these once in a plugin, with the address of each of its variants.
#define WG_PLUGIN(...) WG_KERNEL_PLUGIN(NULL, __VA_ARGS__)

// The same for a plugin that defines a kernel; `descriptor` is its address.
#define WG_KERNEL_PLUGIN(descriptor, ...)                                                          \
    static const wg_variant *const wg_plugin_variants[] = {__VA_ARGS__, NULL};                     \
    static const wg_kernel_descriptor *const wg_plugin_kernels[] = {descriptor, NULL};             \
    const wg_plugin wg_plugin_entry = {WG_PLUGIN_VERSION, wg_plugin_variants, wg_plugin_kernels}

WG_END_API

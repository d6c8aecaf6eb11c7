// Variants of your own, in a shared object that `harness --plugin` loads.
#pragma once

#include "wedge/variant.h"

WG_BEGIN_API

// Rises when a plugin built against an earlier header could not run as it is.
enum { WG_PLUGIN_VERSION = 1 };

typedef struct {
    int version;
    const wg_variant *const *variants; // ends with NULL
} wg_plugin;

extern const wg_plugin wg_plugin_entry;

// Write this once in a plugin, with the address of each of its variants.
#define WG_PLUGIN(...)                                                                             \
    static const wg_variant *const wg_plugin_variants[] = {__VA_ARGS__, NULL};                     \
    const wg_plugin wg_plugin_entry = {WG_PLUGIN_VERSION, wg_plugin_variants}

WG_END_API

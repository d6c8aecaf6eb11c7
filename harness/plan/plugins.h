// Loads plugins.
#pragma once

#include "harness/plan/variants.h"

// Copies of the plugins' descriptors, in today's layout and under names that are unique.
typedef struct {
    kernels own_kernels;
    variants own_variants;
} plugins;

// Each is tried in a process of its own first. Ends the program if one cannot be used.
void load_plugins(strings paths);

const plugins *plugged_in(void);

// The file that brought the variant; NULL for one that is built in.
const char *plugin_of(const wg_variant *variant);

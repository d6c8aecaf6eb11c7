// Every variant that is built in, kernel by kernel. The list comes from the Meson files.
#pragma once

#include "wedge/variant.h"

WG_BEGIN_API

extern const wg_variant *const wg_variants[];
extern const size_t wg_variant_count;

// NULL if there is none of that name.
const wg_kernel *wg_find_kernel(const char *name);

// NULL if the kernel has no variant of that name.
const wg_variant *wg_find_variant(const wg_kernel *kernel, const char *name);

const wg_variant *wg_tuned_variant(const wg_kernel *kernel);

WG_END_API

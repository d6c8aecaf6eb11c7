// The kernels and variants that are built in. The lists come from the Meson files.
#pragma once

#include "wedge/kernel.h"
#include "wedge/released.h"

WG_BEGIN_API

// Ends with NULL. Readers, builders and orderings are measured on the graph of the first.
const wg_kernel_descriptor *const *wg_all_kernels(void);

// Ends with NULL. Those of a kernel are adjacent, and readers, builders and orderings come first.
const wg_variant *const *wg_all_variants(void);

// These give NULL if there is none of that name. Reading, building and ordering have a wg_kernel
// and no descriptor.
const wg_kernel_descriptor *wg_describe_kernel(const char *name);
const wg_kernel *wg_find_kernel(const char *name);
const wg_variant *wg_find_variant(const wg_kernel *kernel, const char *name);

const wg_variant *wg_tuned_variant(const wg_kernel *kernel);

WG_END_API

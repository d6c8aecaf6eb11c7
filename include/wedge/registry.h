// The kernels and variants that are built in. The lists come from the Meson files.
#pragma once

#include "wedge/kernel.h"

WG_BEGIN_API

extern const wg_kernel wg_triangles_kernel, wg_louvain_kernel, wg_pagerank_kernel, wg_sssp_kernel,
    wg_bfs_kernel, wg_components_kernel, wg_cdlp_kernel, wg_lcc_kernel, wg_betweenness_kernel,
    wg_closeness_kernel, wg_kcore_kernel, wg_ktruss_kernel;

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

// A built-in kernel's parameter, for a plugin's variant to read; NULL if it has none of that name.
const wg_parameter *wg_kernel_parameter(const wg_kernel *kernel, const char *name);

WG_END_API

// The only ways into compat/ from the rest of Wedge: a released program may hand the driver or the
// plugin loader a variant in a released form.
#pragma once

#include "variants/pregel/pregel.h"
#include "wedge/kernel.h"

// Whether its entry point is run.triangles, run.louvain or run.score, or one of those for a file.
bool wg_is_released_variant(const wg_variant *variant);

// Calls such a variant as if it had run.solve or run.solve_file.
wg_status wg_call_released(const wg_variant *variant, wg_graph_or_file input, wg_run *run,
                           wg_result *result);

// Such a variant may read any member of wg_options, without listing its parameter.
bool wg_released_variant_reads(const wg_variant *variant, const wg_parameter *parameter);

// A variant of a plugin of that version, in today's layout.
wg_variant wg_upgrade_variant(const wg_variant *given, int version);

bool wg_was_in_first_release(const wg_variant *variant);

// Whether Wedge took the kernel's name after a release that let plugins bring kernels. A plugin's
// kernel then replaces it, and its variants yield their short names to older ones.
bool wg_is_newer_than_plugins(const wg_kernel *kernel);

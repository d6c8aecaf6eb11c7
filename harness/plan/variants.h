// The kernels and variants that a command can name: those built in, and those of plugins.
#pragma once

#include "harness/base/base.h"
#include "wedge/kernel.h"

typedef struct {
    const wg_variant **items;
    size_t count;
} variants;

typedef struct {
    const wg_kernel_descriptor **items;
    size_t count;
} kernels;

kernels known_kernels(void);

// Those of a kernel are adjacent.
variants known_variants(void);

// NULL for a name that is not a kernel's, or is that of a stage such as `read`.
const wg_kernel_descriptor *kernel_named(const char *name);

// The same, but a stage is measured on the way to the first kernel.
const wg_kernel_descriptor *kernel_behind(const char *name);

// NULL if no plugin brings one.
const wg_kernel_descriptor *plugged_kernel_named(const char *name);

// Whether the first release had it, or a plugin brings it. Its short name stays its own when a
// later kernel has a variant of that name too.
bool has_seniority(const wg_variant *variant);

// kernel/name
const char *full_name(const wg_variant *variant);

// Takes the name with or without the kernel's.
bool is_called(const wg_variant *variant, const char *name);

// NULL if there is none. Then `complaint` says so, with a suggestion.
const wg_variant *lookup_variant(const wg_kernel *kernel, const char *name, const char **complaint);

// Ends the program if there is none.
const wg_variant *variant_of_kernel(const wg_kernel *kernel, const char *name);

// The variants that a command can name: those built in, and those of plugins.
#pragma once

#include "harness/support/base.h"
#include "wedge/variant.h"

typedef struct {
    const wg_variant **items;
    size_t count;
} variants;

variants known_variants(void);

// Adds the variants of these shared objects. They are opened only in a process of their own, so
// that no plugin can harm this one; until load_variant, their descriptors have no entry point.
void add_plugins(strings paths);

// Opens the plugin that the variant comes from, if it does. NULL is allowed.
void load_variant(const wg_variant *variant);

// kernel/name
const char *full_name(const wg_variant *variant);

// Takes the name with or without the kernel's.
bool is_called(const wg_variant *variant, const char *name);

// NULL if there is none. Then `complaint` says so, with a suggestion.
const wg_variant *lookup_variant(const wg_kernel *kernel, const char *name, const char **complaint);

// Ends the program if there is none.
const wg_variant *variant_of_kernel(const wg_kernel *kernel, const char *name);

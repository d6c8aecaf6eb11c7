#include "harness/plan/variants.h"

#include "compat/compat.h"
#include "harness/plan/plugins.h"
#include "wedge/registry.h"

const wg_kernel_descriptor *plugged_kernel_named(const char *name) {
    EACH (kernel, plugged_in()->own_kernels)
        if (same((*kernel)->kernel->name, name))
            return *kernel;
    return NULL;
}

kernels known_kernels(void) {
    kernels all = {0};
    for (const wg_kernel_descriptor *const *kernel = wg_all_kernels(); *kernel; kernel++)
        if (!plugged_kernel_named((*kernel)->kernel->name))
            APPEND(all, *kernel);
    EACH (kernel, plugged_in()->own_kernels)
        APPEND(all, *kernel);
    return all;
}

static void add_plugged_in(variants *all, const wg_kernel *kernel) {
    EACH (variant, plugged_in()->own_variants)
        if ((*variant)->kernel == kernel)
            APPEND(*all, *variant);
}

// A plugin keeps a name that Wedge took only later.
static bool is_replaced(const wg_variant *variant) {
    EACH (other, plugged_in()->own_variants)
        if ((*other)->kernel == variant->kernel && same((*other)->name, variant->name))
            return true;
    return plugged_kernel_named(variant->kernel->name);
}

variants known_variants(void) {
    variants all = {0};
    for (const wg_variant *const *at = wg_all_variants(); *at; at++) {
        if (!is_replaced(*at))
            APPEND(all, *at);
        if (!at[1] || at[1]->kernel != (*at)->kernel)
            add_plugged_in(&all, (*at)->kernel);
    }
    EACH (kernel, plugged_in()->own_kernels)
        add_plugged_in(&all, (*kernel)->kernel);
    return all;
}

const wg_kernel_descriptor *kernel_named(const char *name) {
    kernels all = known_kernels();
    EACH (kernel, all)
        if (same((*kernel)->kernel->name, name))
            return *kernel;
    return NULL;
}

const wg_kernel_descriptor *kernel_behind(const char *name) {
    return kernel_named(name) ? kernel_named(name) : *wg_all_kernels();
}

bool has_seniority(const wg_variant *variant) {
    return wg_was_in_first_release(variant) ||
           wg_find_variant(variant->kernel, variant->name) != variant;
}

const char *full_name(const wg_variant *variant) {
    return format("%s/%s", variant->kernel->name, variant->name);
}

bool is_called(const wg_variant *variant, const char *name) {
    return same(variant->name, name) || same(full_name(variant), name);
}

const wg_variant *lookup_variant(const wg_kernel *kernel, const char *name,
                                 const char **complaint) {
    variants all = known_variants();
    strings names = {0};
    EACH (variant, all) {
        if ((*variant)->kernel != kernel)
            continue;
        if (is_called(*variant, name))
            return *variant;
        APPEND(names, (*variant)->name);
    }
    *complaint = format("%s has no variant '%s'%s", kernel->name, name, suggestion(name, names));
    return NULL;
}

const wg_variant *variant_of_kernel(const wg_kernel *kernel, const char *name) {
    const char *complaint;
    const wg_variant *variant = lookup_variant(kernel, name, &complaint);
    if (!variant)
        die(EXIT_BAD_INPUT, "%s", complaint);
    return variant;
}

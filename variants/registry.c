#include "wedge/registry.h"

#include <string.h>

#include "variant_list.h"

#define DECLARE(symbol) extern const wg_variant symbol;
WG_EACH_VARIANT(DECLARE)

#define POINT_AT(symbol) &(symbol),
const wg_variant *const wg_variants[] = {WG_EACH_VARIANT(POINT_AT)};
const size_t wg_variant_count = sizeof wg_variants / sizeof(const wg_variant *);

const wg_kernel *wg_find_kernel(const char *name) {
    for (size_t i = 0; i < wg_variant_count; i++)
        if (strcmp(wg_variants[i]->kernel->name, name) == 0)
            return wg_variants[i]->kernel;
    return NULL;
}

const wg_variant *wg_find_variant(const wg_kernel *kernel, const char *name) {
    for (size_t i = 0; i < wg_variant_count; i++)
        if (wg_variants[i]->kernel == kernel && strcmp(wg_variants[i]->name, name) == 0)
            return wg_variants[i];
    return NULL;
}

const wg_variant *wg_tuned_variant(const wg_kernel *kernel) {
    return kernel->tuned;
}

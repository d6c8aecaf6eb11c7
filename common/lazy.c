#include "common/lazy.h"

#include <dlfcn.h>
#include <string.h>

#include "common/locks.h"

static wg_status load(const char *file, const char *const *names, void *functions,
                      wg_error *error) {
    void *library = dlopen(file, RTLD_LAZY);
    if (!library && strchr(file, '/'))
        library = dlopen(strrchr(file, '/') + 1, RTLD_LAZY);
    if (!library)
        return wg_fail(error, WG_FAILED, "%s", dlerror());
    for (size_t i = 0; names[i]; i++) {
        void *function = dlsym(library, names[i]);
        if (!function)
            return wg_fail(error, WG_FAILED, "%s lacks %s", file, names[i]);
        memcpy((char *)functions + i * sizeof function, &function, sizeof function);
    }
    return WG_OK;
}

wg_status wg_load_functions(const char *file, const char *const *names, void *functions,
                            bool *loaded, wg_error *error) {
    wg_status status = WG_OK;
    wg_lock(WG_LOADING_LOCK);
    if (!*loaded) {
        status = load(file, names, functions, error);
        *loaded = status == WG_OK;
    }
    wg_unlock(WG_LOADING_LOCK);
    return status;
}

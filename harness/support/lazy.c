#include "harness/support/lazy.h"

#include <dlfcn.h>
#include <string.h>

const char *load_functions(const char *file, const char *const *names, void *functions) {
    void *library = dlopen(file, RTLD_LAZY);
    for (size_t i = 0; library && names[i]; i++) {
        void *function = dlsym(library, names[i]);
        if (!function)
            return format("%s lacks %s", file, names[i]);
        memcpy((char *)functions + i * sizeof function, &function, sizeof function);
    }
    return library ? NULL : format("%s", dlerror());
}

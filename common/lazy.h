// Loads a shared library when it is first needed, so that it does not slow the start of a command
// that does without it.
//
//   #define FUNCTIONS(X) X(foo_open) X(foo_close)
//   WG_LAZY_LIBRARY(foo, FUNCTIONS)
//
// defines foo.foo_open and foo.foo_close with their declared types, and load_foo(file, error).
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "library_files.h"
#include "wedge/status.h"

// `names` and `functions` run in step; `names` ends with NULL. If `file` is a path that this
// machine lacks, the library is looked for by its name. Threads may call it at once.
wg_status wg_load_functions(const char *file, const char *const *names, void *functions,
                            bool *loaded, wg_error *error);

#define WG_LAZY_MEMBER(function) __typeof__(function) *(function);
#define WG_LAZY_NAME(function) #function,
#define WG_LAZY_LIBRARY(library, FUNCTIONS)                                                        \
    static struct { FUNCTIONS(WG_LAZY_MEMBER) }(library);                                          \
    static wg_status load_##library(const char *file, wg_error *error) {                           \
        static const char *const names[] = {FUNCTIONS(WG_LAZY_NAME) NULL};                         \
        static bool loaded;                                                                        \
        return wg_load_functions(file, names, &(library), &loaded, error);                         \
    }

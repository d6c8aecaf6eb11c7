// Loads a shared library when a command first needs it, so that it does not slow the others' start.
//
//   #define FUNCTIONS(X) X(foo_open) X(foo_close)
//   LAZY_LIBRARY(foo, FUNCTIONS)
//
// defines foo.foo_open and foo.foo_close with their declared types, and load_foo(file), which
// returns NULL or the reason why they cannot be had.
#pragma once

#include "harness/support/base.h"

// `names` and `functions` run in step; `names` ends with NULL.
const char *load_functions(const char *file, const char *const *names, void *functions);

#define LAZY_MEMBER(function) __typeof__(function) *(function);
#define LAZY_NAME(function) #function,
#define LAZY_LIBRARY(library, FUNCTIONS)                                                           \
    static struct { FUNCTIONS(LAZY_MEMBER) }(library);                                             \
    static const char *load_##library(const char *file) {                                          \
        static const char *const names[] = {FUNCTIONS(LAZY_NAME) NULL};                            \
        return load_functions(file, names, &(library));                                            \
    }

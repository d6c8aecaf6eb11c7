// wedge._core: the public library, as the package calls it. python/wedge/_core.pyi has the types.
#pragma once

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <stdlib.h>
#include <string.h>

#include "wedge.h"

PyObject *describe(PyObject *module, PyObject *arguments);
PyObject *read_file(PyObject *module, PyObject *arguments);
PyObject *save(PyObject *module, PyObject *arguments);
PyObject *survey(PyObject *module, PyObject *arguments);
PyObject *build(PyObject *module, PyObject *arguments);
PyObject *prepare(PyObject *module, PyObject *arguments);
PyObject *solve(PyObject *module, PyObject *arguments);
PyObject *adjacency_rows(PyObject *module, PyObject *arguments);
PyObject *finishing_times(PyObject *module, PyObject *arguments);

#define GRAPH_CAPSULE "wedge.graph"

// One use of the library. It lives on the caller's stack, and must not move.
typedef struct {
    wg_run run;
    wg_reading reading;
    wg_pool pool;
    PyThreadState *thread;
    double next_check;
} call;

// `settings` is a tuple of bytes, names and values in turn, or NULL. Those that every kernel has go
// into the options at once. It returns false with an exception; end the call either way.
bool begin_call(call *own, int threads, PyObject *settings);
void end_call(call *own);

// Between these the GIL is free, and a signal whose handler raises cancels the run. The second
// returns false with an exception, unless all went well.
void leave_python(call *own);
bool return_to_python(call *own, wg_status status);

// Returns false with an exception, unless the status is WG_OK.
bool check_status(wg_status status, const wg_error *error);

// `text` has a name for each vertex, and a NUL after each.
wg_status give_names(wg_graph *graph, const char *text, size_t size, call *own);

// A str, or None for NULL. Bytes that are not UTF-8 survive as surrogates.
PyObject *text_of(const char *text);

const char *name_of_type(wg_type type);

// A new NumPy array, and where its items lie.
PyObject *new_array(uint64_t count, const char *dtype, void *items);

// Takes over `item`, which may be NULL. After a failure *list is NULL.
void append(PyObject **list, PyObject *item);

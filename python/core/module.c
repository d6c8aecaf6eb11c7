#include "python/core/core.h"

static PyMethodDef functions[] = {
    {"describe", describe, METH_NOARGS, NULL},
    {"read_file", read_file, METH_VARARGS, NULL},
    {"save", save, METH_VARARGS, NULL},
    {"survey", survey, METH_VARARGS, NULL},
    {"build", build, METH_VARARGS, NULL},
    {"prepare", prepare, METH_VARARGS, NULL},
    {"solve", solve, METH_VARARGS, NULL},
    {"adjacency_rows", adjacency_rows, METH_VARARGS, NULL},
    {"finishing_times", finishing_times, METH_VARARGS, NULL},
    {NULL},
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, "wedge._core", .m_methods = functions};

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void) {
    return PyModuleDef_Init(&definition);
}

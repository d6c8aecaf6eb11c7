// From NumPy's arrays to a graph.
#include "python/core/core.h"

enum { OFFSETS, TAILS, HEADS, WEIGHTS, ARRAY_COUNT };

typedef struct {
    wg_arc_arrays arrays;
    Py_buffer views[ARRAY_COUNT];
} borrowed;

static bool refuse_layout(void) {
    PyErr_SetString(PyExc_ValueError, "the arrays of the graph have changed their type or shape");
    return false;
}

// `object` may be None.
static bool borrow_array(PyObject *object, Py_buffer *view, uint64_t count, wg_array *array) {
    if (object == Py_None)
        return true;
    if (PyObject_GetBuffer(object, view, PyBUF_RECORDS_RO) != 0)
        return false;
    char code = view->format[0];
    if (view->ndim != 1 || (uint64_t)view->shape[0] != count || !code || view->format[1] ||
        !strchr("iIlLqQfd", code) || view->strides[0] % view->itemsize)
        return refuse_layout();
    *array = (wg_array){view->buf,
                        code == 'f'           ? WG_FLOAT_ITEMS
                        : code == 'd'         ? WG_DOUBLE_ITEMS
                        : view->itemsize == 8 ? WG_INT64_ITEMS
                        : code == 'i'         ? WG_INT32_ITEMS
                                              : WG_UINT32_ITEMS,
                        view->strides[0] / view->itemsize};
    return true;
}

// Give them back whatever this returns.
static bool borrow(PyObject *layout, borrowed *own) {
    PyObject *objects[ARRAY_COUNT];
    wg_arc_arrays *arrays = &own->arrays;
    unsigned long long arc_count = 0;
    int symmetric = 0;
    wg_array offsets = {NULL, WG_INT64_ITEMS, 1};
    if (!PyArg_ParseTuple(layout, "IKOOOOp", &arrays->vertex_count, &arc_count, &objects[OFFSETS],
                          &objects[TAILS], &objects[HEADS], &objects[WEIGHTS], &symmetric) ||
        !borrow_array(objects[OFFSETS], &own->views[OFFSETS], arrays->vertex_count + UINT64_C(1),
                      &offsets) ||
        !borrow_array(objects[TAILS], &own->views[TAILS], arc_count, &arrays->tails) ||
        !borrow_array(objects[HEADS], &own->views[HEADS], arc_count, &arrays->heads) ||
        !borrow_array(objects[WEIGHTS], &own->views[WEIGHTS], arc_count, &arrays->weights))
        return false;
    arrays->arc_count = arc_count;
    arrays->offsets = offsets.items;
    arrays->symmetric = symmetric;
    return (offsets.type == WG_INT64_ITEMS && offsets.stride == 1) || refuse_layout();
}

static void give_back(borrowed *own) {
    for (int i = 0; i < ARRAY_COUNT; i++)
        PyBuffer_Release(&own->views[i]);
}

PyObject *survey(PyObject *module, PyObject *arguments) {
    (void)module;
    PyObject *layout;
    int threads;
    if (!PyArg_ParseTuple(arguments, "O!i", &PyTuple_Type, &layout, &threads))
        return NULL;
    borrowed given = {0};
    wg_array_survey found = {0};
    call own;
    bool sound = begin_call(&own, threads, NULL) && borrow(layout, &given);
    if (sound) {
        own.run.options.input.any_weight = true;
        leave_python(&own);
        sound = return_to_python(&own, wg_survey_arrays(&given.arrays, &own.run, &found));
    }
    give_back(&given);
    end_call(&own);
    if (!sound)
        return NULL;
    return Py_BuildValue("{sN sN sK sK}", "symmetric", PyBool_FromLong(found.symmetric),
                         "ascending", PyBool_FromLong(found.ascending), "zeros",
                         (unsigned long long)found.zero_weights, "ones",
                         (unsigned long long)found.unit_weights);
}

static void free_graph(wg_graph *graph) {
    wg_graph_free(graph);
    free(graph);
}

static void free_capsule(PyObject *capsule) {
    free_graph(PyCapsule_GetPointer(capsule, GRAPH_CAPSULE));
}

PyObject *build(PyObject *module, PyObject *arguments) {
    (void)module;
    PyObject *layout;
    int undirected;
    int directed;
    int weights;
    int follow_weights;
    int mutual;
    int threads;
    if (!PyArg_ParseTuple(arguments, "O!p(pppp)i", &PyTuple_Type, &layout, &undirected, &directed,
                          &weights, &follow_weights, &mutual, &threads))
        return NULL;
    wg_graph *graph = calloc(1, sizeof *graph);
    if (!graph)
        return PyErr_NoMemory();
    borrowed given = {0};
    call own;
    bool sound = begin_call(&own, threads, NULL) && borrow(layout, &given);
    if (sound) {
        wg_options *options = &own.run.options;
        options->input.undirected = undirected;
        options->directed = directed;
        options->weights = weights;
        options->follow_weights = follow_weights;
        options->edges = mutual ? WG_EDGES_AND : WG_EDGES_OR;
        leave_python(&own);
        sound = return_to_python(&own, wg_graph_from_arrays(&given.arrays, &own.run, graph));
    }
    give_back(&given);
    end_call(&own);
    PyObject *capsule = sound ? PyCapsule_New(graph, GRAPH_CAPSULE, free_capsule) : NULL;
    if (!capsule)
        free_graph(graph);
    return capsule;
}

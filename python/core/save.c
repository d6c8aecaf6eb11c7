// From a built graph to a file.
#include "python/core/core.h"

// The ids are bytes: with `named` as give_names takes them, and otherwise ascending 64-bit numbers.
PyObject *save(PyObject *module, PyObject *arguments) {
    (void)module;
    PyObject *capsule;
    const char *ids;
    Py_ssize_t size;
    int named;
    const char *path;
    if (!PyArg_ParseTuple(arguments, "Oy#py", &capsule, &ids, &size, &named, &path))
        return NULL;
    const wg_graph *built = PyCapsule_GetPointer(capsule, GRAPH_CAPSULE);
    if (!built)
        return NULL;
    call own;
    begin_call(&own, 0, NULL);
    wg_graph graph = *built;
    graph.ids = WG_TAKE(&own.pool, graph.vertex_count, uint64_t);
    leave_python(&own);
    wg_status status = wg_pool_status(&own.pool, &own.run.error);
    if (graph.ids && !named && (size_t)size == graph.vertex_count * sizeof *graph.ids)
        memcpy(graph.ids, ids, (size_t)size);
    else if (graph.ids)
        status = give_names(&graph, ids, (size_t)size, &own);
    for (wg_vertex v = 0; graph.ids && named && v < graph.vertex_count; v++)
        graph.ids[v] = v;
    if (status == WG_OK)
        status = wg_save(&graph, path, &own.run);
    PyObject *remarks = return_to_python(&own, status) ? text_of(own.run.remark) : NULL;
    end_call(&own);
    return remarks;
}

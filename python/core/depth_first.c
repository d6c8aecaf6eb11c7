// When a depth-first search is done with each vertex. NetworkX lists strong components in that
// order, and numbers the nodes of a condensation by it.
#include "python/core/core.h"

typedef struct {
    const uint64_t *offsets;
    const uint32_t *heads;
    uint64_t count, arc_count;
} rows;

// A time is 0 until its vertex is met. Returns false for rows that do not fit their sizes.
static bool search(const rows *graph, uint64_t *next, uint32_t *stack, uint32_t *times) {
    memcpy(next, graph->offsets, graph->count * sizeof *next);
    memset(times, 0, graph->count * sizeof *times);
    uint32_t clock = 0;
    for (uint32_t root = 0; root < graph->count; root++) {
        size_t depth = !times[root];
        stack[0] = root;
        while (depth) {
            uint32_t v = stack[depth - 1];
            if (next[v] >= graph->offsets[v + 1]) {
                times[v] = ++clock;
                depth--;
                continue;
            }
            if (next[v] >= graph->arc_count || graph->heads[next[v]] >= graph->count)
                return false;
            times[v] = UINT32_MAX;
            uint32_t head = graph->heads[next[v]++];
            if (!times[head])
                stack[depth++] = head;
        }
    }
    return true;
}

PyObject *finishing_times(PyObject *module, PyObject *arguments) {
    (void)module;
    Py_buffer offsets;
    Py_buffer heads;
    if (!PyArg_ParseTuple(arguments, "y*y*", &offsets, &heads))
        return NULL;
    const uint64_t ends = (uint64_t)offsets.len / sizeof(uint64_t);
    const rows graph = {offsets.buf, heads.buf, ends - (ends > 0),
                        (uint64_t)heads.len / sizeof(uint32_t)};
    wg_pool pool = {0};
    uint64_t *next = WG_TAKE(&pool, ends, uint64_t);
    uint32_t *stack = WG_TAKE(&pool, ends, uint32_t);
    uint32_t *times = NULL;
    PyObject *found = next && stack ? new_array(graph.count, "uint32", &times) : PyErr_NoMemory();
    if (times && !search(&graph, next, stack, times)) {
        PyErr_SetString(PyExc_ValueError, "the rows do not fit their sizes");
        Py_CLEAR(found);
    }
    wg_pool_free(&pool);
    PyBuffer_Release(&offsets);
    PyBuffer_Release(&heads);
    return found;
}

// What every call shares: options, the GIL, signals and errors.
#include "python/core/core.h"

// Seconds. Taking the GIL from a busy thread costs 5 ms.
static const double SIGNAL_INTERVAL = 0.1;

static bool check_signals(void *context, const char *stage, double share_done) {
    call *own = context;
    (void)stage;
    (void)share_done;
    if (wg_now() < own->next_check)
        return true;
    PyEval_RestoreThread(own->thread);
    bool going = !PyErr_Occurred() && PyErr_CheckSignals() == 0;
    own->thread = PyEval_SaveThread();
    own->next_check = going ? wg_now() + SIGNAL_INTERVAL : 0;
    return going;
}

static bool take_settings(call *own, PyObject *settings) {
    Py_ssize_t count = PyTuple_Size(settings) / 2;
    wg_setting *list = WG_TAKE(&own->pool, (size_t)count + 1, wg_setting);
    wg_status status = wg_pool_status(&own->pool, &own->run.error);
    own->run.options.settings = list;
    for (Py_ssize_t i = 0; status == WG_OK && i < count; i++) {
        if (!PyArg_Parse(PyTuple_GetItem(settings, 2 * i), "y", &list[i].name) ||
            !PyArg_Parse(PyTuple_GetItem(settings, 2 * i + 1), "y", &list[i].value))
            return false;
        const wg_parameter *common = wg_find_parameter(wg_common_parameters(), list[i].name);
        if (common)
            status = wg_parse_parameter(common, list[i].name, list[i].value, &own->run.options,
                                        &own->run.error);
    }
    return check_status(status, &own->run.error);
}

bool begin_call(call *own, int threads, PyObject *settings) {
    wg_options options = wg_default_options();
    options.threads = threads;
    options.exhaustive = true;
    options.progress = check_signals;
    options.progress_context = own;
    *own = (call){wg_run_new(&options)};
    return !settings || take_settings(own, settings);
}

void end_call(call *own) {
    wg_pool_free(&own->pool);
}

void leave_python(call *own) {
    own->next_check = wg_now() + SIGNAL_INTERVAL;
    own->thread = PyEval_SaveThread();
}

bool return_to_python(call *own, wg_status status) {
    PyEval_RestoreThread(own->thread);
    return !PyErr_Occurred() && check_status(status, &own->run.error);
}

bool check_status(wg_status status, const wg_error *error) {
    if (status == WG_OK)
        return true;
    PyErr_Format(status == WG_NO_MEMORY                            ? PyExc_MemoryError
                 : status == WG_BAD_INPUT || status == WG_DECLINED ? PyExc_ValueError
                                                                   : PyExc_RuntimeError,
                 "%s", error->message);
    return false;
}

PyObject *text_of(const char *text) {
    return text ? PyUnicode_DecodeUTF8(text, (Py_ssize_t)strlen(text), "surrogateescape")
                : Py_NewRef(Py_None);
}

PyObject *new_array(uint64_t count, const char *dtype, void *items) {
    PyObject *numpy = PyErr_Occurred() ? NULL : PyImport_ImportModule("numpy");
    PyObject *array =
        numpy ? PyObject_CallMethod(numpy, "empty", "Ks", (unsigned long long)count, dtype) : NULL;
    Py_XDECREF(numpy);
    Py_buffer view;
    if (!array || PyObject_GetBuffer(array, &view, PyBUF_WRITABLE) != 0) {
        Py_XDECREF(array);
        return NULL;
    }
    memcpy(items, &view.buf, sizeof view.buf);
    PyBuffer_Release(&view);
    return array;
}

void append(PyObject **list, PyObject *item) {
    if (*list && (!item || PyList_Append(*list, item) != 0))
        Py_CLEAR(*list);
    Py_XDECREF(item);
}

wg_status give_names(wg_graph *graph, const char *text, size_t size, call *own) {
    uint64_t *starts = WG_TAKE(&own->pool, graph->vertex_count + (size_t)1, uint64_t);
    if (!starts)
        return wg_out_of_memory(&own->run.error);
    size_t count = 0;
    for (size_t at = 0; at < size; at++)
        if (text[at] == '\0' && ++count <= graph->vertex_count)
            starts[count] = at + 1;
    graph->names = (wg_names){(char *)text, starts};
    return count == graph->vertex_count
               ? WG_OK
               : wg_fail(&own->run.error, WG_BAD_INPUT, "an id has a NUL, which no file can name");
}

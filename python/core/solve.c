// Runs any kernel, and turns its result into Python's objects.
#include "python/core/core.h"

typedef struct {
    const wg_kernel_descriptor *kernel;
    const wg_variant *variant;
    call call;
} job;

// `request` has the kernel, the variant, the settings, whether columns are wanted, and the threads.
static bool begin_job(job *own, PyObject *request) {
    const char *kernel;
    const char *variant;
    PyObject *settings;
    int columns;
    int threads;
    if (!PyArg_ParseTuple(request, "ssO!pi", &kernel, &variant, &PyTuple_Type, &settings, &columns,
                          &threads) ||
        !begin_call(&own->call, threads, settings))
        return false;
    own->call.run.options.per_vertex = columns;
    own->kernel = wg_describe_kernel(kernel);
    own->variant = own->kernel ? wg_find_variant(own->kernel->kernel, variant) : NULL;
    if (!own->variant)
        PyErr_Format(PyExc_ValueError, "there is no variant %s/%s", kernel, variant);
    return own->variant;
}

PyObject *prepare(PyObject *module, PyObject *arguments) {
    (void)module;
    job own = {0};
    wg_options *options = &own.call.run.options;
    wg_error error;
    bool sound = begin_job(&own, arguments) &&
                 check_status(wg_prepare(own.kernel, own.variant, options, &error), &error);
    end_call(&own.call);
    if (!sound)
        return NULL;
    if (own.variant->from_file || options->memory)
        Py_RETURN_NONE;
    return Py_BuildValue(
        "NNNN", PyBool_FromLong(options->directed), PyBool_FromLong(options->weights),
        PyBool_FromLong(options->follow_weights), PyBool_FromLong(options->edges == WG_EDGES_AND));
}

static PyObject *value_of(const wg_answer_field *field) {
    if (field->type == WG_NUMBER)
        return PyFloat_FromDouble(field->number);
    if (field->type != WG_TOP)
        return PyLong_FromUnsignedLongLong(field->count);
    PyObject *list = PyList_New(0);
    for (uint64_t i = 0; list && i < field->count; i++)
        append(&list,
               Py_BuildValue("Kd", (unsigned long long)field->top[i].vertex, field->top[i].score));
    return list;
}

static void copy_item(const wg_values *column, uint64_t from, void *items, uint64_t to) {
    if (column->type == WG_NUMBER)
        ((double *)items)[to] = ((const double *)column->items)[from];
    else if (column->type == WG_HOPS)
        ((double *)items)[to] = wg_item_number(column, from);
    else if (column->type == WG_COUNT)
        ((uint64_t *)items)[to] = ((const uint64_t *)column->items)[from];
    else if (column->type == WG_VERTEX)
        ((int64_t *)items)[to] = ((const int32_t *)column->items)[from]; // -1 for none
    else
        ((uint64_t *)items)[to] = ((const uint32_t *)column->items)[from];
}

// Where an undirected edge is in two rows, the first of them counts.
static uint64_t first_own_entry(const wg_graph *graph, wg_vertex v) {
    return graph->offsets[v] + (graph->directed ? 0 : wg_count_below(wg_neighbours(graph, v), v));
}

static PyObject *copy_column(wg_values column, const wg_graph *graph, bool per_edge) {
    void *items = NULL;
    PyObject *array =
        new_array(per_edge ? graph->edge_count : graph->vertex_count,
                  column.type == WG_NUMBER || column.type == WG_HOPS ? "float64" : "int64", &items);
    for (wg_vertex v = 0; array && !per_edge && v < graph->vertex_count; v++)
        copy_item(&column, v, items, v);
    uint64_t count = 0;
    for (wg_vertex v = 0; array && per_edge && v < graph->vertex_count; v++)
        for (uint64_t e = first_own_entry(graph, v); e < graph->offsets[v + 1]; e++)
            copy_item(&column, e, items, count++);
    return array;
}

static PyObject *list_edges(const wg_graph *graph) {
    wg_arc *next = NULL;
    PyObject *array = new_array(2 * graph->edge_count, "uint32", &next);
    for (wg_vertex v = 0; array && v < graph->vertex_count; v++)
        for (uint64_t e = first_own_entry(graph, v); e < graph->offsets[v + 1]; e++)
            *next++ = (wg_arc){v, graph->neighbours[e]};
    return array;
}

static PyObject *convert(const job *own, const wg_graph *graph, const wg_result *result) {
    const wg_run *run = &own->call.run;
    const bool per_edge = wg_has_edge_values(own->kernel, &run->options);
    PyObject *fields = PyList_New(0);
    for (uint32_t i = 0; fields && i < result->field_count; i++)
        append(&fields,
               Py_BuildValue("ssN", result->fields[i].name, name_of_type(result->fields[i].type),
                             value_of(&result->fields[i])));
    PyObject *columns = PyList_New(0);
    for (uint32_t i = 0; columns && i < result->column_count; i++)
        append(&columns,
               Py_BuildValue("ssN", result->columns[i].name, name_of_type(result->columns[i].type),
                             copy_column(result->columns[i], graph, per_edge)));
    return Py_BuildValue("{sN sN sN sN sN sd}", "fields", fields, "columns", columns, "edges",
                         per_edge ? list_edges(graph) : Py_NewRef(Py_None), "choice",
                         text_of(run->choice), "remarks", text_of(own->call.reading.remarks),
                         "seconds", run->seconds[WG_ORDER] + run->seconds[WG_KERNEL]);
}

static wg_status verify(job *own, const wg_graph *graph, wg_result *result) {
    wg_options options = own->call.run.options;
    wg_error *error = &own->call.run.error;
    options.progress = NULL;
    options.reading = NULL;
    wg_result expected = {0};
    wg_status status = wg_expect(own->kernel, graph, &options, &expected, error);
    if (status == WG_OK)
        status = wg_verify(own->kernel, graph, &options, &expected, result, error);
    wg_result_free(&expected);
    return status;
}

// The graph is a capsule, or the bytes of a path.
PyObject *solve(PyObject *module, PyObject *arguments) {
    (void)module;
    PyObject *request;
    PyObject *input;
    const char *names;
    Py_ssize_t names_size;
    int verifying;
    if (!PyArg_ParseTuple(arguments, "O!Oz#p", &PyTuple_Type, &request, &input, &names, &names_size,
                          &verifying))
        return NULL;
    const char *path = PyBytes_Check(input) ? PyBytes_AsString(input) : NULL;
    const wg_graph *built = path ? NULL : PyCapsule_GetPointer(input, GRAPH_CAPSULE);
    PyObject *answer = NULL;
    job own = {0};
    if ((path || built) && begin_job(&own, request)) {
        wg_run *run = &own.call.run;
        wg_graph graph = built ? *built : (wg_graph){0};
        wg_result result = {0};
        own.call.reading.weighted = true; // the package remarks on unused weights itself
        run->options.reading = &own.call.reading;
        leave_python(&own.call);
        wg_status status = names ? give_names(&graph, names, (size_t)names_size, &own.call) : WG_OK;
        if (status == WG_OK)
            status = path ? wg_solve_file(own.kernel, own.variant, path, run, &graph, &result)
                          : wg_solve(own.kernel, own.variant, &graph, run, &result);
        if (status == WG_OK && verifying)
            status = verify(&own, &graph, &result);
        if (return_to_python(&own.call, status))
            answer = convert(&own, &graph, &result);
        wg_result_free(&result);
        if (path)
            wg_graph_free(&graph);
    }
    end_call(&own.call);
    return answer;
}

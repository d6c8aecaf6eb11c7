// From a file to arrays of its arcs and ids, which serve every kernel.
#include "python/core/core.h"

typedef struct {
    uint32_t *vertex_of; // each end's vertex plus 1, or 0 if it does not appear
    uint64_t *firsts;    // of each block, among all arcs
    uint32_t vertex_count;
} numbering;

static void note_end(uint32_t *vertex_of, uint32_t end) {
    if (!__atomic_load_n(&vertex_of[end], __ATOMIC_RELAXED))
        __atomic_store_n(&vertex_of[end], 1, __ATOMIC_RELAXED);
}

static wg_status number_ends(const wg_arcs *arcs, call *own, numbering *numbers) {
    uint32_t *vertex_of = numbers->vertex_of = WG_TAKE(&own->pool, arcs->id_limit, uint32_t);
    numbers->firsts = WG_TAKE(&own->pool, arcs->block_count + 1, uint64_t);
    if (own->pool.failed)
        return wg_out_of_memory(&own->run.error);
#pragma omp parallel for schedule(dynamic) num_threads(own->run.options.threads)
    for (size_t b = 0; b < arcs->block_count; b++)
        for (uint32_t i = 0; i < arcs->blocks[b].count; i++) {
            note_end(vertex_of, arcs->blocks[b].arcs[i].from);
            note_end(vertex_of, arcs->blocks[b].arcs[i].to);
        }
    for (uint64_t end = 0; end < arcs->id_limit; end++)
        if (vertex_of[end] || (arcs->declared && arcs->declared[end]))
            vertex_of[end] = ++numbers->vertex_count;
    for (size_t b = 0; b < arcs->block_count; b++)
        numbers->firsts[b + 1] = numbers->firsts[b] + arcs->blocks[b].count;
    return WG_OK;
}

static void copy_arcs(const wg_arcs *arcs, const numbering *numbers, int threads, wg_arc *pairs,
                      double *weights) {
    const uint32_t *vertex_of = numbers->vertex_of;
#pragma omp parallel for schedule(dynamic) num_threads(threads)
    for (size_t b = 0; b < arcs->block_count; b++) {
        const wg_arc_block block = arcs->blocks[b];
        for (uint32_t i = 0; i < block.count; i++)
            pairs[numbers->firsts[b] + i] =
                (wg_arc){vertex_of[block.arcs[i].from] - 1, vertex_of[block.arcs[i].to] - 1};
        for (uint32_t i = 0; weights && i < block.count; i++)
            weights[numbers->firsts[b] + i] = wg_block_weight(&block, i);
    }
}

// A list of names, or an array of numbers.
static PyObject *list_ids(const wg_arcs *arcs, const numbering *numbers) {
    uint64_t *items = NULL;
    PyObject *ids =
        arcs->names.text ? PyList_New(0) : new_array(numbers->vertex_count, "uint64", &items);
    for (uint32_t end = 0; ids && end < arcs->id_limit; end++) {
        if (numbers->vertex_of[end] && arcs->names.text)
            append(&ids, text_of(wg_name_of(arcs->names, end)));
        else if (numbers->vertex_of[end] && items)
            *items++ = wg_arcs_id(arcs, end);
    }
    return ids;
}

static PyObject *convert(const wg_arcs *arcs, const numbering *numbers, call *own) {
    uint64_t count = numbers->firsts[arcs->block_count];
    wg_arc *pair_items = NULL;
    double *weight_items = NULL;
    PyObject *pairs = new_array(2 * count, "uint32", &pair_items);
    PyObject *weights =
        arcs->weight_count ? new_array(count, "float64", &weight_items) : Py_NewRef(Py_None);
    if (pairs && weights) {
        leave_python(own);
        copy_arcs(arcs, numbers, own->run.options.threads, pair_items, weight_items);
        return_to_python(own, WG_OK);
    }
    const wg_column_names *columns = &own->reading.columns;
    return Py_BuildValue("{sN sN sN sN sN s(NNN) sN sN}", "pairs", pairs, "weights", weights, "ids",
                         pairs && weights ? list_ids(arcs, numbers) : NULL, "undirected",
                         PyBool_FromLong(arcs->undirected), "doubled",
                         PyBool_FromLong(arcs->doubled), "columns", text_of(columns->from),
                         text_of(columns->to), text_of(columns->weight), "remarks",
                         text_of(own->reading.remarks), "rules", text_of(own->reading.rules));
}

PyObject *read_file(PyObject *module, PyObject *arguments) {
    (void)module;
    const char *path;
    PyObject *settings;
    int directed;
    int weights;
    int threads;
    if (!PyArg_ParseTuple(arguments, "yO!ppi", &path, &PyTuple_Type, &settings, &directed, &weights,
                          &threads))
        return NULL;
    PyObject *contents = NULL;
    call own;
    if (begin_call(&own, threads, settings)) {
        wg_arcs arcs;
        numbering numbers = {0};
        own.run.options.directed = directed;
        own.run.options.weights = weights;
        own.run.options.reading = &own.reading;
        leave_python(&own);
        wg_status status = wg_read(wg_read_kernel.tuned, path, &own.run, &arcs);
        if (status == WG_OK)
            status = number_ends(&arcs, &own, &numbers);
        if (return_to_python(&own, status) && numbers.firsts)
            contents = convert(&arcs, &numbers, &own);
        wg_arcs_free(&arcs);
    }
    end_call(&own);
    return contents;
}

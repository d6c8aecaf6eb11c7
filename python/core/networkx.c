// From NetworkX's dicts to rows. The time goes into cache misses on scattered objects, so each step
// asks for those of a whole batch before it reads the first.
#include "python/core/core.h"

enum { BATCH = 64 };

// Every neighbour is a node, so a hash that only one node has tells which, without a look at it.
typedef struct {
    Py_hash_t hash;
    long place; // plus 1; 0 in a free slot
} slot;

enum { SHARED_HASH = -1 };

typedef struct {
    PyObject *places; // of the nodes
    slot *slots;
    int slot_bits;
    PyObject *key;   // of the weight; NULL for none
    bool undirected; // then only the lower half is kept
    uint64_t count, room;
    uint32_t *heads;
    double *weights;
    bool integers; // all weights so far are
} rows;

static slot *first_slot(const rows *own, Py_hash_t hash) {
    return &own->slots[(uint64_t)hash * UINT64_C(0x9e3779b97f4a7c15) >> (64 - own->slot_bits)];
}

static slot *find_slot(const rows *own, Py_hash_t hash) {
    slot *at = first_slot(own, hash);
    while (at->place && at->hash != hash)
        at = own->slots + ((size_t)(at - own->slots + 1) & (((size_t)1 << own->slot_bits) - 1));
    return at;
}

static bool fill_slots(rows *own, wg_pool *pool) {
    PyObject *nodes = PyDict_Keys(own->places);
    Py_ssize_t count = nodes ? PyList_Size(nodes) : 0;
    for (own->slot_bits = 1; (Py_ssize_t)1 << own->slot_bits <= count + count / 2;)
        own->slot_bits++;
    own->slots = WG_TAKE(pool, (size_t)1 << own->slot_bits, slot);
    if (!own->slots)
        PyErr_NoMemory();
    for (Py_ssize_t v = 0; own->slots && v < count && !PyErr_Occurred(); v++) {
        Py_hash_t hash = PyObject_Hash(PyList_GetItem(nodes, v));
        slot *at = find_slot(own, hash);
        *at = (slot){hash, at->place ? SHARED_HASH : v + 1};
    }
    Py_XDECREF(nodes);
    return own->slots && !PyErr_Occurred();
}

// -1 if it is no node.
static long place_of(const rows *own, PyObject *node, Py_hash_t hash) {
    const slot *at = find_slot(own, hash);
    if (at->place != SHARED_HASH)
        return at->place - 1;
    PyObject *place = PyDict_GetItemWithError(own->places, node);
    return place ? PyLong_AsLong(place) : -1;
}

// Here and below, false means an exception, or something for Python's slower way.
static bool take_weight(rows *own, PyObject *attributes, double *weight) {
    if (!PyDict_CheckExact(attributes))
        return false;
    PyObject *value = PyDict_GetItemWithError(attributes, own->key);
    if (value && !PyLong_CheckExact(value) && !PyFloat_Check(value))
        return false;
    own->integers &= !value || PyLong_CheckExact(value);
    *weight = !value                     ? 1
              : PyLong_CheckExact(value) ? PyLong_AsDouble(value)
                                         : PyFloat_AsDouble(value);
    return !PyErr_Occurred();
}

// A node's own __hash__ could change the dicts, so the batch holds references.
static bool take_batch(rows *own, long tail, PyObject *nodes[], PyObject *attributes[], int count) {
    for (int i = 0; i < count; i++) {
        Py_INCREF(nodes[i]);
        Py_XINCREF(attributes[i]);
    }
    bool sound = own->count + (uint64_t)count <= own->room;
    Py_hash_t hashes[BATCH];
    for (int i = 0; sound && i < count; i++) {
        sound = (hashes[i] = PyObject_Hash(nodes[i])) != -1;
        __builtin_prefetch(first_slot(own, hashes[i]));
    }
    for (int i = 0; sound && i < count; i++) {
        long head = place_of(own, nodes[i], hashes[i]);
        sound = head >= 0;
        if (!sound || (own->undirected && head > tail))
            continue;
        sound = !attributes[i] || take_weight(own, attributes[i], &own->weights[own->count]);
        own->heads[own->count++] = (uint32_t)head;
    }
    for (int i = 0; i < count; i++) {
        Py_DECREF(nodes[i]);
        Py_XDECREF(attributes[i]);
    }
    return sound;
}

static bool take_row(rows *own, long tail, PyObject *row) {
    PyObject *nodes[BATCH];
    PyObject *attributes[BATCH];
    Py_ssize_t position = 0;
    for (int count = BATCH; count == BATCH;) {
        for (count = 0;
             count < BATCH && PyDict_Next(row, &position, &nodes[count], &attributes[count]);
             count++) {
            attributes[count] = own->key ? attributes[count] : NULL;
            __builtin_prefetch(nodes[count], 1);
            __builtin_prefetch(attributes[count], 1);
        }
        if (!take_batch(own, tail, nodes, attributes, count))
            return false;
    }
    return true;
}

PyObject *adjacency_rows(PyObject *module, PyObject *arguments) {
    (void)module;
    PyObject *dicts;
    int undirected;
    rows own = {.integers = true};
    if (!PyArg_ParseTuple(arguments, "O!O!Op", &PyTuple_Type, &dicts, &PyDict_Type, &own.places,
                          &own.key, &undirected))
        return NULL;
    own.key = own.key == Py_None ? NULL : own.key;
    own.undirected = undirected;
    Py_ssize_t count = PyTuple_Size(dicts);
    for (Py_ssize_t v = 0; v < count; v++) {
        if (!PyDict_CheckExact(PyTuple_GetItem(dicts, v)))
            Py_RETURN_NONE;
        own.room += (uint64_t)PyDict_Size(PyTuple_GetItem(dicts, v));
    }
    uint64_t *ends = NULL;
    PyObject *offsets = new_array((uint64_t)count + 1, "uint64", &ends);
    PyObject *heads = new_array(own.room, "uint32", &own.heads);
    PyObject *weights = own.key ? new_array(own.room, "float64", &own.weights) : Py_NewRef(Py_None);
    wg_pool pool = {0};
    bool sound = offsets && heads && weights && fill_slots(&own, &pool);
    for (Py_ssize_t v = 0; sound && v <= count; v++) {
        ends[v] = own.count;
        sound = v == count ||
                (PyErr_CheckSignals() == 0 && take_row(&own, v, PyTuple_GetItem(dicts, v)));
    }
    wg_pool_free(&pool);
    if (sound)
        return Py_BuildValue("NNNN", offsets, heads, weights, PyBool_FromLong(own.integers));
    Py_XDECREF(offsets);
    Py_XDECREF(heads);
    Py_XDECREF(weights);
    return PyErr_Occurred() ? NULL : Py_NewRef(Py_None);
}

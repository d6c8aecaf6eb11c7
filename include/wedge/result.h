// The answer of any kernel: a few named fields, and columns with a value for each vertex or edge.
#pragma once

#include "wedge/pregel.h"

WG_BEGIN_API

typedef enum {
    WG_COUNT,       // uint64_t
    WG_NUMBER,      // double
    WG_VERTEX,      // wg_vertex, shown as its id
    WG_SMALL_COUNT, // columns only: uint32_t
    WG_HOPS,        // columns only: uint32_t, or WG_UNREACHED
    WG_LABEL,       // columns only: uint32_t, whose only meaning is which items share it
    WG_TOP,         // fields only: the vertices of highest value
} wg_type;

// In a column of hops, or of vertices where there is none.
#define WG_UNREACHED UINT32_MAX

// How a kernel declares a field or a column.
typedef struct {
    const char *name;
    wg_type type;
    const char *help;
} wg_quantity;

// For a kernel's `fields` and `values`: WG_QUANTITIES({"wedges", WG_COUNT, "paths of two edges"}).
#define WG_QUANTITIES(...) WG_LIST(const wg_quantity, __VA_ARGS__, {NULL, WG_COUNT, NULL})

typedef struct {
    const char *name;
    wg_type type;
    uint64_t count;       // or the vertex, or the length of `top`
    double number;        // also of a count; NaN if it is undefined
    const wg_scored *top; // highest first
    const char *scores;   // what those are called
} wg_answer_field;

// A kernel with `per_edge` has an item for each entry of graph->neighbours.
typedef struct {
    const char *name;
    wg_type type;
    void *items;
} wg_values;

// One pass of local moves over a level's vertices.
typedef struct wg_sweep {
    uint32_t level;
    uint64_t moves;
    WG_RENAMED(double, quality, modularity); // afterwards
} wg_sweep;

enum { WG_MAX_FIELDS = 16, WG_MAX_COLUMNS = 64 };

typedef struct wg_result {
    wg_answer_field fields[WG_MAX_FIELDS];
    wg_values columns[WG_MAX_COLUMNS];
    uint32_t field_count, column_count;
    wg_vertex source; // of a kernel that has one

    // With options.trace.
    wg_superstep *supersteps;
    wg_sweep *sweeps;
    uint32_t superstep_count, sweep_count;

    wg_pool pool; // owns all the arrays
    // How far its numbers may be off, relatively, because they were worked out or printed with
    // fewer digits than a double has. The verifier allows for it.
    double rounding;
    wg_list sources; // of a kernel that draws them
    uint64_t reserved[5];
} wg_result;

// These add a field, or replace the one of that name. Names must last as long as the result.
void wg_set_count(wg_result *result, const char *name, uint64_t count);
void wg_set_number(wg_result *result, const char *name, double number);
void wg_set_vertex(wg_result *result, const char *name, wg_vertex vertex);

// Sets the field "top" to the `k` vertices that have the highest numbers in the first column. A
// lack of memory is noted in the result's pool.
void wg_set_top(wg_result *result, const char *scores, wg_vertex vertex_count, uint64_t k);

// Adds a column of `count` zeros and returns it. NULL if memory runs out, which the pool notes.
void *wg_add_column(wg_result *result, const char *name, wg_type type, uint64_t count);

// NULL if the result has no such field.
const wg_answer_field *wg_find_field(const wg_result *result, const char *name);

// A field as a double; NaN if the result has no such field.
double wg_field_number(const wg_result *result, const char *name);

// A count, exactly; 0 if the result has no such field.
uint64_t wg_count_of(const wg_result *result, const char *name);

// Any item of a column as a double. WG_UNREACHED hops are infinite.
double wg_item_number(const wg_values *column, uint64_t index);

void wg_result_free(wg_result *result);

WG_END_API

// Where one thread puts what it has parsed.
#pragma once

#include <omp.h>

#include "common/read/parse/dialect.h"
#include "wedge/arcs.h"

// A vertex as a line gives it: `name` unless the dialect's ids are numeric.
typedef struct {
    uint64_t id;
    wg_field name;
} wg_end;

typedef struct {
    omp_lock_t lock;
    wg_arc_writer writer;
} wg_shared_list;

// The functions return false when memory runs out.
typedef struct {
    _Alignas(WG_CACHE_LINE) wg_arc_writer arcs;
    wg_arc_writer lone;     // vertices that are declared without an arc
    wg_shared_list *shared; // if not NULL, takes the arcs instead
    wg_interner *table;     // NULL for numeric ids

    // Arcs between names wait here until a batch is full. The names still lie in the text.
    wg_intern_stock stock;
    size_t waiting;
    wg_span names[WG_INTERN_BATCH];
    double weights[WG_INTERN_BATCH / 2];
    uint8_t kinds[WG_INTERN_BATCH / 2];
    char unescaped[2][WG_LONGEST_NAME];
} wg_sink;

// `weight` may be NULL.
bool wg_sink_arc(wg_sink *sink, const wg_end *from, const wg_end *to, const double *weight);
bool wg_sink_vertex(wg_sink *sink, const wg_end *vertex);

// Call this before the text goes away.
bool wg_sink_settle(wg_sink *sink);

// Settles, and hands the open blocks to the target.
bool wg_sink_flush(wg_sink *sink);

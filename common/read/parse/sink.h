// Where one thread puts what it has parsed.
#pragma once

#include <omp.h>

#include "common/read/ids/intern.h"
#include "common/read/metadata.h"
#include "common/read/parse/dialect.h"
#include "wedge/arcs.h"

// A vertex as a line gives it: `name` unless the dialect's ids are numeric.
typedef struct {
    uint64_t id;
    wg_field name;
    bool escaped; // the name is not its field's bytes; see wg_spell_name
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
    wg_interner *table;     // NULL if the vertices keep their numbers
    bool bipartite;         // a name starts with its side
    bool numeric;           // and goes on with the end's id

    // Arcs between names wait here until a batch is full. The names still lie in the text, or if
    // they had to be spelled out, in `spelled`.
    wg_number_reserve reserve;
    size_t waiting, spelled_size;
    wg_span names[WG_INTERN_BATCH];
    double weights[WG_INTERN_BATCH / 2];
    uint8_t kinds[WG_INTERN_BATCH / 2];
    char spelled[4 * WG_LONGEST_NAME];
} wg_sink;

// What the names of a bipartite graph's vertices start with.
static inline const char *wg_side_prefix(bool right) {
    return right ? "right:" : "left:";
}

// `weight` may be NULL.
bool wg_sink_arc(wg_sink *sink, const wg_end *from, const wg_end *to, const double *weight);

// The same for a row that the dialect may take for no edge, if its weight is 0.
bool wg_sink_row(wg_sink *sink, const wg_dialect *dialect, const wg_end *from, const wg_end *to,
                 const double *weight, wg_tally *tally);

// `right` is its side, if the graph is bipartite.
bool wg_sink_vertex(wg_sink *sink, const wg_end *vertex, bool right);

// Call this before the text goes away.
bool wg_sink_settle(wg_sink *sink);

// Settles, and hands the open blocks to the target.
bool wg_sink_flush(wg_sink *sink);

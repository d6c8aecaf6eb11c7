#include "common/read/parse/sink.h"

#include <string.h>

#include "common/digits.h"

enum { PLAIN_ARC, WEIGHTED_ARC, LONE_VERTEX };

static bool store(wg_sink *sink, uint64_t from, uint64_t to, uint8_t kind, const double *weight) {
    weight = kind == WEIGHTED_ARC ? weight : NULL;
    if (kind == LONE_VERTEX || !sink->shared)
        return wg_writer_add(kind == LONE_VERTEX ? &sink->lone : &sink->arcs, from, to, weight);
    omp_set_lock(&sink->shared->lock);
    bool stored = wg_writer_add(&sink->shared->writer, from, to, weight);
    omp_unset_lock(&sink->shared->lock);
    return stored;
}

bool wg_sink_settle(wg_sink *sink) {
    size_t count = sink->waiting;
    uint32_t numbers[WG_INTERN_BATCH];
    sink->waiting = sink->spelled_size = 0;
    bool fine =
        count == 0 || wg_intern_names(sink->table, &sink->reserve, sink->names, 2 * count, numbers);
    for (size_t i = 0; fine && i < count; i++)
        fine = store(sink, numbers[2 * i], numbers[2 * i + 1], sink->kinds[i], &sink->weights[i]);
    return fine;
}

static inline wg_span name_of(wg_sink *sink, const wg_end *end, bool right) {
    if (!sink->bipartite && !end->escaped)
        return (wg_span){end->name.begin, end->name.begin + end->name.size};
    char *begin = sink->spelled + sink->spelled_size;
    char *at = sink->bipartite ? stpcpy(begin, wg_side_prefix(right)) : begin;
    if (sink->numeric)
        at = wg_spell_number(at, end->id);
    else if (end->escaped)
        at += wg_spell_name(end->name, at);
    else
        at = mempcpy(at, end->name.begin, end->name.size);
    sink->spelled_size = (size_t)(at - sink->spelled);
    return (wg_span){begin, at};
}

static bool take(wg_sink *sink, const wg_end *from, const wg_end *to, uint8_t kind,
                 const double *weight, bool right) {
    if (!sink->table)
        return store(sink, from->id, to->id, kind, weight);
    size_t i = sink->waiting++;
    sink->kinds[i] = kind;
    sink->weights[i] = weight ? *weight : 1;
    sink->names[2 * i + 1] = name_of(sink, to, right);
    sink->names[2 * i] = kind == LONE_VERTEX ? sink->names[2 * i + 1] : name_of(sink, from, false);
    return (sink->spelled_size < WG_LONGEST_NAME && sink->waiting < WG_INTERN_BATCH / 2) ||
           wg_sink_settle(sink);
}

bool wg_sink_arc(wg_sink *sink, const wg_end *from, const wg_end *to, const double *weight) {
    return take(sink, from, to, weight ? WEIGHTED_ARC : PLAIN_ARC, weight, true);
}

bool wg_sink_vertex(wg_sink *sink, const wg_end *vertex, bool right) {
    return take(sink, vertex, vertex, LONE_VERTEX, NULL, right);
}

bool wg_sink_row(wg_sink *sink, const wg_dialect *dialect, const wg_end *from, const wg_end *to,
                 const double *weight, wg_tally *tally) {
    bool zero = weight && *weight == 0;
    if (zero && dialect->drops_zeros) {
        tally->dropped_zeros++;
        return wg_sink_vertex(sink, from, false) && wg_sink_vertex(sink, to, true);
    }
    tally->kept_zeros += zero && !dialect->forgets_weights;
    return wg_sink_arc(sink, from, to, dialect->forgets_weights ? NULL : weight);
}

bool wg_sink_flush(wg_sink *sink) {
    return wg_sink_settle(sink) && wg_writer_flush(&sink->arcs) && wg_writer_flush(&sink->lone);
}

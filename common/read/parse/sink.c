#include "common/read/parse/sink.h"

#include <string.h>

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
    sink->waiting = 0;
    bool fine =
        count == 0 || wg_intern_names(sink->table, &sink->stock, sink->names, 2 * count, numbers);
    for (size_t i = 0; fine && i < count; i++)
        fine = store(sink, numbers[2 * i], numbers[2 * i + 1], sink->kinds[i], &sink->weights[i]);
    return fine;
}

// Returns whether the name had to be copied into `room`.
static bool unescape(wg_field name, char *room, wg_span *span) {
    *span = (wg_span){name.begin, name.begin + name.size};
    if (!name.quoted || !memchr(name.begin, '"', name.size))
        return false;
    char *at = room;
    for (size_t i = 0; i < name.size; i += name.begin[i] == '"' ? 2 : 1)
        *at++ = name.begin[i];
    *span = (wg_span){room, at};
    return true;
}

static bool take(wg_sink *sink, const wg_end *from, const wg_end *to, uint8_t kind,
                 const double *weight) {
    if (!sink->table)
        return store(sink, from->id, to->id, kind, weight);
    size_t i = sink->waiting++;
    sink->kinds[i] = kind;
    sink->weights[i] = weight ? *weight : 1;
    bool copied = unescape(from->name, sink->unescaped[0], &sink->names[2 * i]);
    copied |= unescape(to->name, sink->unescaped[1], &sink->names[2 * i + 1]);
    return (!copied && sink->waiting < WG_INTERN_BATCH / 2) || wg_sink_settle(sink);
}

bool wg_sink_arc(wg_sink *sink, const wg_end *from, const wg_end *to, const double *weight) {
    return take(sink, from, to, weight ? WEIGHTED_ARC : PLAIN_ARC, weight);
}

bool wg_sink_vertex(wg_sink *sink, const wg_end *vertex) {
    return take(sink, vertex, vertex, LONE_VERTEX, NULL);
}

bool wg_sink_flush(wg_sink *sink) {
    return wg_sink_settle(sink) && wg_writer_flush(&sink->arcs) && wg_writer_flush(&sink->lone);
}

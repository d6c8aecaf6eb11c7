// The open vertices are known long before they are relaxed, so this goes in passes that each have
// many cache misses under way, and hardly a branch that depends on one.
#include <math.h>

#include "common/bits.h"
#include "common/relaxed.h"
#include "variants/sssp/tuned/search.h"

enum {
    AHEAD = 8,  // open vertices between asking for a row and reading it
    STRIDE = 4, // arcs that are copied at once, past the end of a shorter row
};

typedef struct {
    size_t count;
    wg_vertex heads[WG_BATCH + STRIDE];
    wg_vertex tails[WG_BATCH + STRIDE]; // only for parents
    double distances[WG_BATCH + STRIDE];
} offers;

typedef struct {
    double distance;
    uint64_t first, end;
    wg_vertex tail;
} row;

static inline bool lower(double *place, double distance, bool shared) {
    double known = wg_distance_of(place, 0);
    if (!shared) {
        *place = distance < known ? distance : known;
        return distance < known;
    }
    while (distance < known)
        if (__atomic_compare_exchange(place, &known, &distance, true, __ATOMIC_RELAXED,
                                      __ATOMIC_RELAXED))
            return true;
    return false;
}

// The parent is written first. So a thread that may have overwritten another's finds that its
// exchange fails, and then writes again, or leaves the vertex without one for a later pass.
static inline bool lower_from(const wg_search_state *all, wg_vertex tail, wg_vertex v,
                              double distance) {
    double *place = &all->distances[v];
    if (!all->parents)
        return lower(place, distance, all->shared);
    double known;
    __atomic_load(place, &known, __ATOMIC_ACQUIRE);
    if (!(distance < known))
        return false;
    if (!all->shared) {
        *place = distance;
        all->parents[v] = tail;
        return true;
    }
    do {
        WG_STORE(all->parents[v], tail);
        if (__atomic_compare_exchange(place, &known, &distance, true, __ATOMIC_ACQ_REL,
                                      __ATOMIC_ACQUIRE))
            return true;
    } while (distance < known);
    WG_STORE(all->parents[v], WG_UNREACHED);
    return false;
}

static inline void add_open(wg_searcher *own, uint64_t bucket, wg_vertex v, double distance) {
    wg_chunk **list = bucket < own->end ? &own->near : &own->open.ring[bucket % WG_RING_BUCKETS];
    if (__builtin_expect(bucket - own->open.first < WG_RING_BUCKETS, 1) || bucket < own->end)
        wg_append_open(&own->open, list, v, distance);
    else
        wg_add_far(&own->open, (wg_far_vertex){distance, v});
}

// Those that may succeed are listed first, to ask for the places of their parents.
static void offer_with_parents(const wg_search_state *all, wg_searcher *own, const offers *batch) {
    uint16_t better[WG_BATCH + STRIDE];
    size_t count = 0;
    WG_EACH_WHERE (i, batch->count,
                   batch->distances[i] < wg_distance_of(all->distances, batch->heads[i])) {
        __builtin_prefetch(&all->parents[batch->heads[i]], 1);
        better[count++] = (uint16_t)i;
    }
    for (size_t at = 0; at < count; at++) {
        const wg_vertex v = batch->heads[better[at]];
        const double distance = batch->distances[better[at]];
        if (lower_from(all, batch->tails[better[at]], v, distance))
            add_open(own, wg_bucket_of(&own->open, distance), v, distance);
    }
}

static void make_offers(const wg_search_state *all, wg_searcher *own, offers *batch) {
    double *distances = all->distances;
    for (size_t i = 0; i < batch->count; i++)
        __builtin_prefetch(&distances[batch->heads[i]]);
    own->work += batch->count;
    if (all->parents) {
        offer_with_parents(all, own, batch);
        return;
    }
    WG_EACH_WHERE (i, batch->count,
                   batch->distances[i] < wg_distance_of(distances, batch->heads[i])) {
        wg_vertex v = batch->heads[i];
        double distance = batch->distances[i];
        if (lower(&distances[v], distance, all->shared))
            add_open(own, wg_bucket_of(&own->open, distance), v, distance);
    }
}

static inline row row_of(const wg_search_state *all, wg_vertex v, bool light) {
    const uint64_t *offsets = light ? all->light.rows : all->graph.offsets;
    row found = {wg_distance_of(all->distances, v),
                 light ? offsets[v] % (UINT64_C(1) << WG_ROW_SHIFT) : offsets[v], .tail = v};
    found.end = light ? found.first + (offsets[v] >> WG_ROW_SHIFT) : offsets[v + 1];
    return found;
}

static inline bool is_due(const wg_search_state *all, wg_open_vertex entry, bool light) {
    row found = row_of(all, entry.vertex, light);
    return (wg_tag_of(found.distance) == entry.tag) & (found.first < found.end);
}

// Lists the rows of those that are not stale, and have arcs.
static inline size_t find_rows(const wg_search_state *all, const wg_chunk *chunk, bool light,
                               row *rows) {
    const uint64_t *offsets = light ? all->light.rows : all->graph.offsets;
    for (size_t i = 0; i < chunk->count; i++) {
        __builtin_prefetch(&all->distances[chunk->items[i].vertex]);
        __builtin_prefetch(&offsets[chunk->items[i].vertex]);
    }
    size_t kept = 0;
    WG_EACH_WHERE (i, chunk->count, is_due(all, chunk->items[i], light))
        rows[kept++] = row_of(all, chunk->items[i].vertex, light);
    return kept;
}

static inline void prefetch_row(const wg_search_state *all, row own, bool light) {
    enum { REACH = 15 };
    uint64_t last = wg_min(own.end - 1, own.first + (light ? REACH / 2 : REACH));
    if (light) {
        __builtin_prefetch(all->light.arcs + own.first);
        __builtin_prefetch(all->light.arcs + last);
        return;
    }
    __builtin_prefetch(all->graph.neighbours + own.first);
    __builtin_prefetch(all->graph.neighbours + last);
    if (all->graph.weights) {
        __builtin_prefetch(all->graph.weights + own.first);
        __builtin_prefetch(all->graph.weights + (own.first + last) / 2);
        __builtin_prefetch(all->graph.weights + last);
    }
    // The hardware's own prefetching starts only after several misses.
    enum { LINE = WG_CACHE_LINE / sizeof(double), FAR_REACH = 64 };
    for (uint64_t at = last + 1, end = wg_min(own.end, own.first + FAR_REACH); at < end;
         at += 2 * LINE) {
        __builtin_prefetch(all->graph.neighbours + wg_min(at + 2 * LINE, end) - 1);
        if (all->graph.weights) {
            __builtin_prefetch(all->graph.weights + at + LINE - 1);
            __builtin_prefetch(all->graph.weights + wg_min(at + 2 * LINE, end) - 1);
        }
    }
}

// A row with this share of all vertices has its heads so close together that nothing needs to be
// prefetched. Many of them are leaves, which have nothing to offer, and are not opened.
enum { HUB_ONE_IN = 4, LEAST_HUB = 1 << 12 };

static void relax_hub(const wg_search_state *all, wg_searcher *own, row from) {
    const wg_graph *graph = &all->graph;
    for (uint64_t at = from.first; at < from.end; at++) {
        const wg_vertex v = graph->neighbours[at];
        const double distance = from.distance + wg_weight(graph, at);
        const wg_list back = wg_neighbours(graph, v);
        if (lower_from(all, from.tail, v, distance) && back.count > (back.items[0] == from.tail))
            add_open(own, wg_bucket_of(&own->open, distance), v, distance);
    }
    own->work += from.end - from.first;
}

static inline __attribute__((always_inline)) void
relax(const wg_search_state *all, wg_searcher *own, wg_chunk *chunk, bool light) {
    row rows[WG_CHUNK_ENTRIES];
    offers batch;
    size_t count = find_rows(all, chunk, light, rows);
    wg_reuse_chunk(&own->open, chunk);
    const wg_light_arc *arcs = all->light.arcs;
    const wg_vertex *heads = all->graph.neighbours;
    const double *weights = all->graph.weights;
    for (size_t i = 0; i < count && i < AHEAD; i++)
        prefetch_row(all, rows[i], light);
    const uint64_t hub_from = wg_max(all->graph.vertex_count / HUB_ONE_IN, LEAST_HUB);
    const bool parents = all->parents;
    size_t filled = 0;
    for (size_t i = 0; i < count; i++) {
        if (i + AHEAD < count)
            prefetch_row(all, rows[i + AHEAD], light);
        const row from = rows[i];
        if (!light && from.end - from.first > hub_from) {
            relax_hub(all, own, from);
            continue;
        }
        for (uint64_t at = from.first; at < from.end; at += STRIDE) {
            for (size_t k = 0; k < STRIDE; k++) {
                batch.heads[filled + k] = light ? arcs[at + k].head : heads[at + k];
                batch.distances[filled + k] = from.distance + (light     ? arcs[at + k].weight
                                                               : weights ? weights[at + k]
                                                                         : 1);
            }
            for (size_t k = 0; parents && k < STRIDE; k++)
                batch.tails[filled + k] = from.tail;
            filled += wg_min(from.end - at, STRIDE);
            if (filled >= WG_BATCH) {
                batch.count = filled;
                make_offers(all, own, &batch);
                filled = 0;
            }
        }
    }
    batch.count = filled;
    make_offers(all, own, &batch);
}

void wg_relax_chunk(const wg_search_state *all, wg_searcher *own, wg_chunk *chunk) {
    if (own->light)
        relax(all, own, chunk, true);
    else
        relax(all, own, chunk, false);
}

// Open vertices, the nearest last.
typedef struct {
    size_t count;
    wg_far_vertex items[2 * WG_THIN_FRONT];
} front;

static inline void insert(front *open, wg_far_vertex entry, bool may_be_there) {
    size_t at = open->count;
    for (size_t i = 0; may_be_there && i < open->count; i++)
        at = open->items[i].vertex == entry.vertex ? i : at;
    if (at < open->count) {
        for (; at + 1 < open->count && open->items[at + 1].distance > entry.distance; at++)
            open->items[at] = open->items[at + 1];
    } else {
        for (open->count++; at > 0 && open->items[at - 1].distance < entry.distance; at--)
            open->items[at] = open->items[at - 1];
    }
    open->items[at] = entry;
}

// Along a road there is nothing to prefetch, and a wide step would relax each vertex many times.
void wg_relax_in_order(const wg_search_state *all, wg_searcher *own, wg_chunk *chunk) {
    enum { LONGEST_ROW = 64, MOST_WORK = 1 << 20 };
    const wg_graph *graph = &all->graph;
    double *distances = all->distances;
    front open;
    open.count = 0;
    for (const wg_open_vertex *at = chunk->items; at < chunk->items + chunk->count; at++) {
        double distance = wg_distance_of(distances, at->vertex);
        if (wg_tag_of(distance) == at->tag)
            insert(&open, (wg_far_vertex){distance, at->vertex}, true);
    }
    chunk->count = 0;
    uint64_t work = 0;
    while (open.count > 0 && work < MOST_WORK && !own->near) {
        const wg_far_vertex from = open.items[--open.count];
        const uint64_t first = graph->offsets[from.vertex];
        const uint64_t end = graph->offsets[from.vertex + 1];
        if (end - first > LONGEST_ROW) {
            chunk->items[chunk->count++] = (wg_open_vertex){from.vertex, wg_tag_of(from.distance)};
            break;
        }
        for (uint64_t at = first; at < end; at++) {
            wg_vertex v = graph->neighbours[at];
            double distance = from.distance + wg_weight(graph, at);
            double known = wg_distance_of(distances, v);
            if (!(distance < known) || !lower_from(all, from.vertex, v, distance))
                continue;
            uint64_t bucket = wg_bucket_of(&own->open, distance);
            if (bucket < own->end && open.count < 2 * WG_THIN_FRONT)
                insert(&open, (wg_far_vertex){distance, v}, known < INFINITY);
            else
                add_open(own, bucket, v, distance);
        }
        work += end - first;
    }
    own->work += work;
    for (size_t i = 0; i < open.count; i++)
        wg_append_open(&own->open, &own->near, open.items[i].vertex, open.items[i].distance);
    if (chunk->count)
        wg_relax_chunk(all, own, chunk);
    else
        wg_reuse_chunk(&own->open, chunk);
}

#include "common/bits.h"
#include "variants/sssp/tuned/search.h"

enum {
    CLAIM = 1 << 15, // arcs that a thread claims room for at a time
    BLOCK = 1024,    // vertices to a task
    AHEAD = 4,       // rows between asking for one and reading it
    ARCS_AHEAD = 256,
};

// A claim is left only for a row that is longer than its rest, and relaxing reads past a row's end.
uint64_t wg_light_room(const wg_graph *graph, int threads) {
    return 3 * graph->offsets[graph->vertex_count] + (uint64_t)(threads + 1) * CLAIM;
}

void wg_copy_light_arcs(wg_search_state *all) {
    const wg_graph graph = all->graph;
    const double limit = all->light.limit;
    wg_light_arc *arcs = all->light.arcs;
    uint64_t *rows = all->light.rows;
    uint64_t next = 0;
    uint64_t end = 0;
#pragma omp for schedule(guided, BLOCK)
    for (wg_vertex v = 0; v < graph.vertex_count; v++) {
        const wg_list heads = wg_neighbours(&graph, v);
        if (next + heads.count > end) {
            uint64_t size = wg_max(CLAIM, heads.count);
            next = __atomic_fetch_add(&all->light.claimed, size, __ATOMIC_RELAXED);
            end = next + size;
        }
        uint64_t first = next;
        __builtin_prefetch(graph.weights + graph.offsets[v] + ARCS_AHEAD);
        const double *weights = graph.weights + graph.offsets[v];
        WG_EACH_WHERE (i, heads.count, weights[i] < limit)
            arcs[next++] = (wg_light_arc){weights[i], heads.items[i]};
        rows[v] = first | (next - first) << WG_ROW_SHIFT;
    }
}

static void pull_block(const wg_search_state *all, wg_searcher *own, wg_vertex first, wg_vertex end,
                       uint64_t bucket) {
    const wg_graph graph = all->graph;
    double *distances = all->distances;
    wg_vertex beyond[BLOCK] = {0};
    size_t count = 0;
    for (wg_vertex v = first; v < end; v++) {
        beyond[count] = v;
        count += wg_bucket_of(&own->open, wg_distance_of(distances, v)) >= bucket;
    }
    for (size_t i = 0; i < count; i++) {
        uint64_t later = graph.in_offsets[beyond[wg_min(i + 2 * AHEAD, count - 1)]];
        __builtin_prefetch(graph.in_neighbours + later);
        __builtin_prefetch(graph.in_weights + later);
        __builtin_prefetch(graph.in_weights + later + WG_CACHE_LINE / sizeof(double));
        wg_vertex v = beyond[i];
        double known = wg_distance_of(distances, v);
        double best = known;
        for (uint64_t at = graph.in_offsets[v], stop = graph.in_offsets[v + 1]; at < stop; at++) {
            double offer =
                wg_distance_of(distances, graph.in_neighbours[at]) + graph.in_weights[at];
            best = offer < best ? offer : best;
        }
        if (best < known) {
            __atomic_store(&distances[v], &best, __ATOMIC_RELAXED);
            if (all->parents)
                all->parents[v] = WG_UNREACHED;
            wg_add_open(&own->open, wg_bucket_of(&own->open, best), v, best);
        }
    }
}

void wg_pull_beyond(const wg_search_state *all, wg_searcher *own, uint64_t bucket) {
    wg_vertex n = all->graph.vertex_count;
#pragma omp for schedule(dynamic)
    for (uint64_t first = 0; first < n; first += BLOCK)
        pull_block(all, own, (wg_vertex)first, (wg_vertex)wg_min(first + BLOCK, n), bucket);
}

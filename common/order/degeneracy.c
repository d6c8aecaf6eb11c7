// Smallest last (Matula and Beck, 1983): take away a vertex with at most k neighbours left, for the
// least k that has one, and give it the last free rank. No vertex keeps more edges than the graph's
// degeneracy, which no ordering can beat. All vertices that qualify go in one parallel round.
#include "common/sort/sort.h"
#include "wedge/order.h"

enum {
    BATCH = 256, // vertices that a thread gathers before it touches the shared list
    // A round with fewer vertices runs on one thread; a path has a round for every two.
    PARALLEL_FROM = 256,
};

typedef struct {
    uint64_t *items;
    uint32_t count;
} shared_list;

typedef struct {
    shared_list *list;
    uint32_t count;
    wg_vertex items[BATCH];
} batch;

static void flush(batch *own) {
    uint32_t first = __atomic_fetch_add(&own->list->count, own->count, __ATOMIC_RELAXED);
    for (uint32_t i = 0; i < own->count; i++)
        own->list->items[first + i] = own->items[i];
    own->count = 0;
}

static void add(batch *own, wg_vertex v) {
    own->items[own->count++] = v;
    if (own->count == BATCH)
        flush(own);
}

// Of the vertices that were left before level k, moves those with k neighbours to `taken` and
// those with more to `kept`. The rest were taken meanwhile.
static void start_level(const shared_list *left, const int32_t *degrees, int32_t k,
                        shared_list *taken, shared_list *kept) {
    kept->count = 0;
#pragma omp parallel if (left->count >= 16 * PARALLEL_FROM)
    {
        batch take = {.list = taken};
        batch keep = {.list = kept};
#pragma omp for schedule(static) nowait
        for (uint32_t i = 0; i < left->count; i++) {
            wg_vertex v = (wg_vertex)left->items[i];
            if (degrees[v] >= k)
                add(degrees[v] == k ? &take : &keep, v);
        }
        flush(&take);
        flush(&keep);
    }
}

// Takes away taken[first..end) and appends the neighbours that this brings down to k. A degree may
// end below k; only the step that reaches k counts.
static void peel(const wg_graph *graph, int32_t *degrees, int32_t k, shared_list *taken,
                 uint32_t first, uint32_t end) {
#pragma omp parallel if (end - first >= PARALLEL_FROM)
    {
        batch take = {.list = taken};
#pragma omp for schedule(dynamic, 32) nowait
        for (uint32_t i = first; i < end; i++) {
            wg_list row = wg_neighbours(graph, (wg_vertex)taken->items[i]);
            for (uint32_t j = 0; j < row.count; j++) {
                int32_t *degree = &degrees[row.items[j]];
                if (__atomic_load_n(degree, __ATOMIC_RELAXED) > k &&
                    __atomic_sub_fetch(degree, 1, __ATOMIC_RELAXED) == k)
                    add(&take, row.items[j]);
            }
        }
        flush(&take);
    }
}

static wg_status rank_by_degeneracy(const wg_graph *graph, wg_run *run, wg_vertex *rank) {
    wg_vertex n = graph->vertex_count;
    wg_pool pool = {0};
    int32_t *degrees = WG_TAKE(&pool, n, int32_t);
    shared_list taken = {WG_TAKE(&pool, n, uint64_t), 0};
    shared_list left[2] = {{WG_TAKE(&pool, n, uint64_t), n}, {WG_TAKE(&pool, n, uint64_t), 0}};
    if (pool.failed)
        return wg_pool_finish(&pool, &run->error);
#pragma omp parallel for schedule(static)
    for (wg_vertex v = 0; v < n; v++) {
        degrees[v] = (int32_t)wg_degree(graph, v);
        left[0].items[v] = v;
    }
    uint64_t round = 0;
    for (int32_t k = 0; taken.count < n; k++) {
        uint32_t first = taken.count;
        start_level(&left[k % 2], degrees, k, &taken, &left[(k + 1) % 2]);
        for (uint32_t end; first < (end = taken.count); first = end, round++) {
            peel(graph, degrees, k, &taken, first, end);
            for (uint32_t i = first; i < end; i++)
                taken.items[i] |= round << 32;
        }
    }
    // Threads fill a round in no fixed order; sorting makes the ranks the same every time.
    wg_status status = wg_sort_keys(taken.items, n, &run->error);
#pragma omp parallel for schedule(static)
    for (wg_vertex i = 0; i < n; i++)
        rank[(wg_vertex)taken.items[i]] = n - 1 - i;
    wg_pool_free(&pool);
    return status;
}

const wg_variant wg_order_degeneracy = {
    .kernel = &wg_order_kernel,
    .name = "degeneracy",
    .summary = "smallest last, by peeling cores",
    .run.order = rank_by_degeneracy,
};

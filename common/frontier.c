// The rows are copied into one flat batch before anything is looked up, so that the filter's loop
// has no branch on the length of a row, and many cache misses are under way together.
#include "common/frontier.h"

#include "common/tasks.h"

enum {
    COPY = 8, // entries that are copied at once, whatever the row's length
    BATCH = WG_BATCH_ROOM - COPY,
    SAMPLED_VERTICES = 96, // of a frontier
    // Work is counted in arcs. Finding a vertex's row costs as much as this many.
    VERTEX_WORK = 4,
    TASK_WORK = 1 << 12,
    // Waking the threads, and moving the frontier between their caches, costs about this much.
    SHARED_FROM = 1 << 14,
    // Beyond so many arcs for a thread, or for a vertex, even slices are not even work.
    SLICED_ARCS = 1 << 14,
    SLICED_DEGREE = 8,
};

static wg_vertex range_start(wg_rows rows, wg_vertex vertex_count, int thread, int owners) {
    enum { LINE_BITS = 8 * WG_CACHE_LINE };
    const wg_graph graph = {vertex_count, .offsets = (uint64_t *)rows.offsets};
    if (thread == owners)
        return WG_MAX_VERTICES;
    uint64_t entry = wg_part_start(rows.offsets[vertex_count], (uint64_t)owners, (uint64_t)thread);
    return wg_first_row_from(&graph, entry) / LINE_BITS * LINE_BITS;
}

wg_range wg_own_range(wg_rows rows, wg_vertex vertex_count, int owners) {
    const int self = omp_get_thread_num();
    if (self >= owners)
        return (wg_range){0, 0};
    return (wg_range){range_start(rows, vertex_count, self, owners),
                      range_start(rows, vertex_count, self + 1, owners)};
}

uint64_t wg_estimate_arcs(wg_rows rows, wg_list vertices) {
    uint32_t stride = vertices.count / SAMPLED_VERTICES + 1;
    uint64_t arcs = 0;
    for (uint32_t i = stride / 2; i < vertices.count; i += stride)
        arcs += wg_row(rows, vertices.items[i]).count;
    return arcs * stride;
}

uint64_t wg_vertices_per_task(uint32_t vertex_count, uint64_t arcs) {
    uint64_t work = arcs + (uint64_t)VERTEX_WORK * vertex_count;
    if (work >= SHARED_FROM)
        wg_watch_machine();
    if (work < SHARED_FROM || work < SHARED_FROM * wg_team_cost() || !wg_has_threads())
        return wg_max(vertex_count, 1);
    return (uint64_t)vertex_count * TASK_WORK / work + 1;
}

bool wg_suits_slices(uint32_t vertex_count, uint64_t arcs) {
    return arcs < SLICED_ARCS * (uint64_t)omp_get_max_threads() &&
           arcs < SLICED_DEGREE * (uint64_t)vertex_count &&
           omp_get_max_threads() <= WG_SMALL_TEAM && wg_is_worth_slicing(vertex_count);
}

typedef struct {
    const wg_traversal *traversal;
    bool shared;
    uint32_t count;
    wg_vertex ends[2 * WG_BATCH_ROOM];
} batch;

static void filter_batch(batch *own) {
    const wg_traversal *traversal = own->traversal;
    wg_append(traversal->next, own->ends,
              traversal->filter(traversal->context, own->ends, own->count, own->shared));
    own->count = 0;
}

static inline void add_tails(batch *own, wg_vertex tail, uint32_t count) {
    wg_vertex *to = wg_tails_of(own->ends) + own->count;
    for (uint32_t copied = 0; own->traversal->with_tails && copied < count; copied += COPY)
        for (size_t i = 0; i < COPY; i++)
            to[copied + i] = tail;
}

static inline void add_row(batch *own, wg_vertex tail, wg_list row) {
    while (row.count > BATCH - own->count) {
        uint32_t part = BATCH - own->count;
        memcpy(own->ends + own->count, row.items, part * sizeof *row.items);
        add_tails(own, tail, part);
        own->count = BATCH;
        filter_batch(own);
        row = (wg_list){row.items + part, row.count - part};
    }
    wg_vertex *to = own->ends + own->count;
    uint32_t copied = 0;
    do {
        memcpy(to + copied, row.items + copied, COPY * sizeof *to);
        copied += COPY;
    } while (copied < row.count);
    add_tails(own, tail, row.count);
    own->count += row.count;
}

static void begin_batch(batch *own, const wg_traversal *traversal, bool shared) {
    own->traversal = traversal;
    own->shared = shared;
    own->count = 0;
}

static void share_row(const wg_traversal *traversal, wg_vertex tail, wg_list row) {
    for (uint32_t first = 0; first < row.count; first += SHARED_FROM) {
#pragma omp task
        {
            batch own;
            begin_batch(&own, traversal, true);
            add_row(&own, tail,
                    (wg_list){row.items + first, (uint32_t)wg_min(row.count - first, SHARED_FROM)});
            filter_batch(&own);
        }
    }
}

static void add_rows(batch *own, wg_list vertices) {
    const wg_rows rows = own->traversal->rows;
    for (uint32_t i = 0; i < vertices.count; i++) {
        wg_list row = wg_row_in_turn(rows, vertices, i);
        if (row.count > 2 * SHARED_FROM && own->shared)
            share_row(own->traversal, vertices.items[i], row);
        else
            add_row(own, vertices.items[i], row);
    }
}

// The slices of the next frontier follow each other as those of this one do.
static void advance_in_slices(const wg_traversal *traversal, wg_list frontier) {
    uint32_t counts[WG_SMALL_TEAM];
    uint32_t total = 0;
#pragma omp parallel
    {
        const int self = omp_get_thread_num();
        wg_vertex found[SLICED_ARCS];
        wg_queue kept = {found};
        wg_traversal alone = *traversal;
        alone.next = &kept;
        batch own;
        begin_batch(&own, &alone, true);
        uint64_t first = wg_slice_start(frontier.count, self);
        wg_list slice = {frontier.items + first,
                         (uint32_t)(wg_slice_start(frontier.count, self + 1) - first)};
        for (uint32_t i = 0; i < slice.count; i++) {
            wg_list row = wg_row_in_turn(alone.rows, slice, i);
            if (kept.count + BATCH + row.count > SLICED_ARCS)
                alone.next = traversal->next;
            add_row(&own, slice.items[i], row);
        }
        filter_batch(&own);
        counts[self] = kept.count;
#pragma omp barrier
        uint32_t at = traversal->next->count;
        for (int t = 0; t < self; t++)
            at += counts[t];
        memcpy(traversal->next->items + at, found, kept.count * sizeof *found);
        if (self == omp_get_num_threads() - 1)
            total = at + kept.count;
    }
    traversal->next->count = total;
}

void wg_advance_within(const wg_traversal *traversal, wg_list frontier, wg_range range) {
    const wg_rows rows = traversal->rows;
    batch own;
    begin_batch(&own, traversal, false);
    for (uint32_t i = 0; i < frontier.count; i++)
        add_row(&own, frontier.items[i], wg_part_within(wg_row_in_turn(rows, frontier, i), range));
    filter_batch(&own);
}

void wg_advance(const wg_traversal *traversal, wg_list frontier, uint64_t arcs) {
    if (wg_suits_slices(frontier.count, arcs)) {
        advance_in_slices(traversal, frontier);
        return;
    }
    uint64_t grain = wg_vertices_per_task(frontier.count, arcs);
    if (grain >= frontier.count &&
        (arcs <= 2 * SHARED_FROM || arcs <= SHARED_FROM * wg_team_cost() || !wg_has_threads())) {
        wg_advance_within(traversal, frontier, WG_ALL_VERTICES);
        return;
    }
    grain *= wg_tasks_per_turn(frontier.count / grain);
#pragma omp parallel
    {
        batch own;
        begin_batch(&own, traversal, true);
#pragma omp for schedule(dynamic) nowait
        for (uint64_t first = 0; first < frontier.count; first += grain)
            add_rows(&own, (wg_list){frontier.items + first,
                                     (uint32_t)wg_min(grain, frontier.count - first)});
        filter_batch(&own);
    }
}
